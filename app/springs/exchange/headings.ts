import { UserError } from '#app/errors/user-error.ts';
import type { FieldPath } from '#app/springs/field-path.ts';
import { inWords, plainName } from '#app/text/words.ts';
import { splitTitle } from '#app/units/title.ts';
import { childOf, contentOf, keysOf, type Field } from './field-tree.ts';

/** Columns that an export adds for the reader, and an import passes over, start with this word. */
export const COMPUTED = 'computed';

const LONGEST_LIST = 1000;

export interface Column {
  path: FieldPath;
  content: NonNullable<ReturnType<typeof contentOf>>;
  /** As the heading spells it; empty when it gives none. */
  unit: string;
}

/** `['design', 'leaves', 0, 'tipLand']` is `Design: leaves 1: tip land`. */
export function titleOf(path: FieldPath): string {
  const steps = path.map((step) => (typeof step === 'number' ? ` ${step + 1}` : `: ${inWords(step)}`));
  return steps
    .join('')
    .replace(/^: (.)/, (_, first: string) => first.toUpperCase())
    .replace(/^Id$/, 'ID');
}

function stepsOf(title: string): (string | number)[] {
  return title.split(':').flatMap((part) => {
    const [name, ...positions] = part.trim().split(/\s+(?=[\d\s]+$)/);
    return [name!, ...positions.map((position) => Number(position) - 1)];
  });
}

function keyFor(field: Field, step: string | number): string | number | undefined {
  if (typeof step === 'number') return step >= 0 && step < LONGEST_LIST ? step : undefined;
  return keysOf(field).find((key) => plainName(key) === plainName(step));
}

/** The field that a heading such as `Design: leaves 1: width (mm)` stands for. */
export function columnOf(heading: string, tree: Field): Column {
  const { name: title, unit } = splitTitle(heading.normalize('NFKC').trim());
  const path: (string | number)[] = [];
  let field: Field | undefined = tree;
  for (const step of stepsOf(title)) {
    const key = keyFor(field, step);
    field = key === undefined ? undefined : childOf(field, key);
    if (!field) break;
    path.push(key!);
  }
  const content = field && contentOf(field);
  if (!content) throw new UserError('this heading is not known here. Spell it as an export does, or delete the column');
  return { path, content, unit };
}
