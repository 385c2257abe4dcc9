/** The same text for equal values, whatever the order of their keys. */
export function fingerprint(value: unknown): string {
  return JSON.stringify(value, (_, member: unknown) =>
    member && typeof member === 'object' && !Array.isArray(member)
      ? Object.fromEntries(Object.entries(member).sort(([left], [right]) => (left < right ? -1 : 1)))
      : member,
  );
}

const MOST_STEPS = 200;

/** The states that a document has been in. Changes that come from one gesture, such as a drag, are one step. */
export interface EditHistory<State> {
  past: readonly State[];
  present: State;
  future: readonly State[];
  /** The gesture that led to the present state. */
  gesture?: number;
}

export function historyFrom<State>(present: State): EditHistory<State> {
  return { past: [], present, future: [] };
}

export function withEdit<State>(history: EditHistory<State>, edited: State, gesture: number): EditHistory<State> {
  const print = fingerprint(edited);
  if (print === fingerprint(history.present)) return history;
  const past = gesture === history.gesture ? history.past : [...history.past, history.present].slice(-MOST_STEPS);
  // A gesture that ends where it began is no step.
  return print === fingerprint(past.at(-1))
    ? { past: past.slice(0, -1), present: edited, future: [] }
    : { past, present: edited, future: [], gesture };
}

export function undone<State>(history: EditHistory<State>): EditHistory<State> {
  const { past, present, future } = history;
  return past.length > 0 ? { past: past.slice(0, -1), present: past.at(-1)!, future: [present, ...future] } : history;
}

export function redone<State>(history: EditHistory<State>): EditHistory<State> {
  const { past, present, future } = history;
  return future.length > 0 ? { past: [...past, present], present: future[0]!, future: future.slice(1) } : history;
}

/** The names of the parts that differ between two states, each name once. */
export function changedParts<State extends object>(
  before: State,
  after: State,
  names: Partial<Record<keyof State, string>>,
): string[] {
  const keys = Object.keys(names) as (keyof State)[];
  const changed = keys.filter((key) => fingerprint(before[key]) !== fingerprint(after[key]));
  return [...new Set(changed.map((key) => names[key]!))];
}
