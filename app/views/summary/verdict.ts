import type { LimitCheck, Verdict } from '#app/analysis/result.ts';
import { MODEL_ERROR } from '#app/analysis/verdict.ts';
import type { Limits } from '#app/campaign/test.ts';
import type { Table, Tone } from '#app/presentation/table.ts';
import { counted } from '#app/text/words.ts';
import { DisplayUnits } from '#app/units/display-units.ts';
import type { Kind } from '#app/units/kinds.ts';

const outcomes: Record<Verdict['outcome'], { name: string; tone: Tone; meaning: string }> = {
  pass: { name: 'Pass', tone: 'good', meaning: 'every limit is met' },
  fail: { name: 'Fail', tone: 'danger', meaning: 'a limit is not met' },
  incomplete: {
    name: 'Incomplete',
    tone: 'warning',
    meaning: 'a limit could not be judged, or a doubt could reverse it',
  },
  'no-limits': { name: 'No limits set', tone: 'neutral', meaning: 'there is no verdict' },
};

export function outcomeView({
  outcome,
  doubts,
}: Pick<Verdict, 'outcome' | 'doubts'>): (typeof outcomes)[Verdict['outcome']] {
  const accepted = outcome === 'pass' ? doubts.length : 0;
  return accepted > 0
    ? { ...outcomes.pass, name: `Pass, with ${counted(accepted, 'accepted doubt')}` }
    : outcomes[outcome];
}

export function checkOutcome({ name, passed }: LimitCheck, { doubts }: Verdict): { name: string; tone: Tone } {
  if (passed && doubts.some(({ limits, accepted }) => !accepted && limits.includes(name)))
    return { name: 'In doubt', tone: 'warning' };
  return passed === null ? { name: 'Not judged', tone: 'warning' } : outcomes[passed ? 'pass' : 'fail'];
}

/** Each limit is in a unit of its own, which stands in its first cell. */
export function checkTable(verdict: Verdict, units: DisplayUnits): Table<LimitCheck> {
  return {
    title: 'Checks',
    rows: verdict.checks,
    tone: (check) => (checkOutcome(check, verdict).tone === 'good' ? undefined : checkOutcome(check, verdict).tone),
    columns: [
      { title: 'Check', value: ({ label, kind, bound }) => `${units.heading(label, kind)}, ${bound}` },
      { title: 'Limit', kind: 'number', plain: true, digits: 5, value: ({ limit, kind }) => units.fromSi(limit, kind) },
      { title: 'Result', kind: 'number', value: ({ value, kind }) => units.fromSi(value ?? NaN, kind) },
      { title: 'Outcome', value: (check) => checkOutcome(check, verdict).name },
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
  minRate: { label: 'Minimum spring rate', kind: 'rate', hint: 'As measured in a static run of the assembly' },
  maxRate: { label: 'Maximum spring rate', kind: 'rate', hint: 'As measured in a static run of the assembly' },
  maxModelError: { label: `Maximum ${MODEL_ERROR}`, kind: 'percent', hint: 'Of the model in each static run' },
};
