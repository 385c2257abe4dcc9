import type { LimitCheck, Verdict } from '#app/analysis/result.ts';
import { MODEL_ERROR } from '#app/analysis/verdict.ts';
import type { Limits } from '#app/campaign/test.ts';
import type { Table, Tone } from '#app/presentation/table.ts';
import { DisplayUnits } from '#app/units/display-units.ts';
import type { Kind } from '#app/units/kinds.ts';

const outcomes: Record<Verdict['outcome'], { name: string; tone: Tone; meaning: string }> = {
  pass: { name: 'Pass', tone: 'good', meaning: 'every limit is met' },
  fail: { name: 'Fail', tone: 'danger', meaning: 'a limit is not met' },
  incomplete: { name: 'Incomplete', tone: 'warning', meaning: 'a limit, run or gauge could not be judged' },
  'no-limits': { name: 'No limits set', tone: 'neutral', meaning: 'there is no verdict' },
};

export function outcomeView({ outcome }: Verdict): (typeof outcomes)[Verdict['outcome']] {
  return outcomes[outcome];
}

export function checkOutcome({ passed }: LimitCheck): { name: string; tone: Tone } {
  return passed === null ? { name: 'Not judged', tone: 'warning' } : outcomes[passed ? 'pass' : 'fail'];
}

/** Each limit is in a unit of its own, which stands in its first cell. */
export function checkTable({ checks }: Verdict, units: DisplayUnits): Table<LimitCheck> {
  return {
    title: 'Checks',
    rows: checks,
    tone: (check) => (check.passed ? undefined : checkOutcome(check).tone),
    columns: [
      { title: 'Check', value: ({ label, kind, bound }) => `${units.heading(label, kind)}, ${bound}` },
      { title: 'Limit', kind: 'number', plain: true, digits: 5, value: ({ limit, kind }) => units.fromSi(limit, kind) },
      { title: 'Result', kind: 'number', value: ({ value, kind }) => units.fromSi(value ?? NaN, kind) },
      { title: 'Outcome', value: (check) => checkOutcome(check).name },
      { title: 'Where', value: ({ detail }) => detail },
    ],
  };
}

interface LimitField {
  label: string;
  kind: Kind;
  hint: string;
}

export const limitFields: Record<keyof Limits, LimitField> = {
  maxStress: { label: 'Maximum total stress', kind: 'stress', hint: 'At any gauge in any run, of either sign' },
  minLifeDistance: {
    label: 'Minimum life',
    kind: 'distance',
    hint: 'Of the duty cycle, or else of each run with a distance',
  },
  minLifeRepeats: { label: 'Minimum life in repeats', kind: 'cycles', hint: 'Passes of each road or rig run' },
  minCycles: { label: 'Minimum rig cycles', kind: 'cycles', hint: 'Without a crack, in the endurance runs' },
  minRate: { label: 'Minimum rate', kind: 'rate', hint: 'As measured in a static run of the assembly' },
  maxRate: { label: 'Maximum rate', kind: 'rate', hint: 'As measured in a static run of the assembly' },
  maxModelError: { label: `Maximum ${MODEL_ERROR}`, kind: 'percent', hint: 'Of the model in each static run' },
};
