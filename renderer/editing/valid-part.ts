import { differences } from '#app/editing/differences.ts';
import { merge, type Edit } from '#app/editing/merge.ts';
import type { FieldPath } from '#app/springs/field-path.ts';

/** The path of the smallest part that holds all of an edit. */
function placeOf({ before, after }: Edit<object>): FieldPath {
  const [first = [], ...others] = differences(before, after).map(({ path }) => path);
  const end = first.findIndex((step, depth) => others.some((path) => path[depth] !== step));
  return end < 0 ? first : first.slice(0, end);
}

/** An edit with those around it, in ever smaller parts of the document: its table, its row, its cell, and last itself alone. */
function circlesOf<Each extends Edit<object>>(edit: Each, edits: Each[]): Each[][] {
  const [place, places] = [placeOf(edit), edits.map(placeOf)];
  const within = (depth: number): Each[] =>
    edits.filter((_, index) => place.slice(0, depth).every((step, at) => step === (places[index]![at] ?? step)));
  const circles = [edits, ...place.map((_, depth) => within(depth + 1)), [edit]];
  return circles.filter((circle, index) => circle.length !== circles[index - 1]?.length);
}

/**
 * Makes those of the edits that leave a document valid, and holds the others back. An edit is made whole or not at all.
 * Edits that are valid only together, such as a gauge's leaf, side and position, are found by lying close to each other.
 */
export function validPart<Value extends object, Each extends Edit<Value>>(
  value: Value,
  edits: Each[],
  isValid: (value: Value) => boolean,
  tried = edits.slice(-1),
): { value: Value; held: Each[] } {
  for (const circle of tried.flatMap((edit) => circlesOf(edit, edits))) {
    const made = circle.reduce<Value | undefined>((sum, edit) => sum && merge(edit, sum), value);
    const held = edits.filter((edit) => !circle.includes(edit));
    if (made && isValid(made)) return validPart(made, held, isValid, held);
  }
  return { value, held: edits };
}
