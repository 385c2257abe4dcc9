import type { LimitName } from '#app/campaign/test.ts';
import type { Table, Tone } from '#app/presentation/table.ts';
import { rangeTitle } from '#app/springs/installed/specification.ts';
import { sameContent } from '#app/springs/same-content.ts';
import { counted, sentence } from '#app/text/words.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import type { Kind } from '#app/units/kinds.ts';
import type { Subject } from '#app/verdict/finding.ts';
import type { CheckName, LimitCheck, Source } from '#app/verdict/limits.ts';
import type { Verdict } from '#app/verdict/result.ts';

/** The one name of `rmsError`, which is of the stresses and says nothing of the rate. */
export const MODEL_ERROR = 'RMS stress error';

const rateWords = { label: 'Rate', needs: 'a static run of the assembly with a displacement channel' };

/** `figure` is the name of what is judged, where the label is not. */
const checkNames: Record<CheckName, { label: string; needs: string; figure?: string }> = {
  maxStress: { label: 'Peak total stress', needs: 'a run with gauges' },
  minLifeDistance: { label: 'Life', needs: 'an S-N curve, and a complete duty cycle or a run with a distance' },
  minLifeRepeats: { label: 'Life in repeats of a run', needs: 'an S-N curve and a road or rig run' },
  minCycles: { label: 'Cycles on the rig', needs: 'a run on a rig' },
  minRate: rateWords,
  maxRate: rateWords,
  rates: { label: 'Rate', needs: 'a static run of the assembly that measures the displacement at these loads' },
  maxSet: { label: 'Set', needs: 'a static run of the assembly that measures the displacement from no load and back' },
  freeCamber: { label: 'Free camber', needs: 'a measurement' },
  loadedCamber: { label: 'Loaded camber', needs: 'a measurement' },
  hardness: { label: 'Hardness', needs: 'a measurement' },
  maxModelError: { label: MODEL_ERROR, needs: 'a leaf spring, and a static run with gauges at known positions' },
  tensileStrength: {
    label: 'Stress against the tensile strength',
    needs: 'a run with gauges',
    figure: 'Peak total stress',
  },
};

export const checkLabel = (name: CheckName): string => checkNames[name].label;

/** `Rate, 1000 to 3000 N` */
export function checkTitle({ name, range }: Pick<LimitCheck, 'name' | 'range'>, units: DisplayUnits): string {
  return range ? `${checkLabel(name)}, ${rangeTitle(range, units)}` : checkLabel(name);
}

/** The figure of a check, for the middle of a sentence. */
export function checkWords(name: CheckName): string {
  const { label, figure = label } = checkNames[name];
  return figure.replace(/^\p{Lu}(?!\p{Lu})/u, (letter) => letter.toLowerCase());
}

function sourceWords({ run, gauge, rosette, event }: Source): string {
  const place = rosette ? `rosette ${rosette}` : gauge && `gauge ${gauge}`;
  switch (event) {
    case 'static-failure':
      return `Static failure at ${place}, ${run}`;
    case 'some-runs':
      return `Gauge ${gauge}, in the runs of the duty cycle that have it`;
    case 'cracked':
      return `Completed before its failure in ${run}`;
    case 'unbroken':
      return `No failure up to the end of ${run}`;
    case 'stages':
      return `${run} has stages. Give the limit for a load range`;
    case undefined:
      return place ? `${sentence(place)}, ${run ?? 'duty cycle'}` : run!;
  }
}

/** Where the figure comes from and what else breaks the limit, or what is lacking. */
export function checkDetail({ name, source, brokenBy }: LimitCheck): string {
  if (!source) return `Needs ${checkNames[name].needs}`;
  const others = brokenBy.filter((run) => run !== source.run);
  return others.length > 0 ? `${sourceWords(source)}; also ${others.join(', ')}` : sourceWords(source);
}

const subjectNames: Record<Subject, string> = {
  stress: 'stress',
  life: 'life',
  cycles: 'rig cycles',
  rate: 'rate',
  set: 'set',
  camber: 'camber',
  hardness: 'hardness',
  model: 'model',
};

const inWords = (names: readonly string[]): string => new Intl.ListFormat('en-GB').format(names);

export const outcomes: Record<Verdict['outcome'], { name: string; tone: Tone; meaning: string }> = {
  pass: { name: 'Pass', tone: 'good', meaning: 'Every limit that is set is met.' },
  fail: { name: 'Fail', tone: 'danger', meaning: 'A limit is not met.' },
  incomplete: {
    name: 'Incomplete',
    tone: 'warning',
    meaning: 'A limit could not be judged, or a doubt could reverse it.',
  },
  'no-limits': { name: 'No limits set', tone: 'neutral', meaning: 'There is no verdict.' },
};

export interface OutcomeView {
  /** `Pass, with 1 accepted doubt` */
  name: string;
  /** The name with what a Pass covers: `Pass (rate only)`. */
  title: string;
  tone: Tone;
  /** Whole sentences. */
  meaning: string;
}

/** A Pass is of the limits that were set, and not of the spring, so it always says which those are. */
export function outcomeView({ outcome, doubts, checks }: Pick<Verdict, 'outcome' | 'doubts' | 'checks'>): OutcomeView {
  const view = outcomes[outcome];
  if (outcome !== 'pass') return { ...view, title: view.name };
  const covered = new Set(checks.filter(({ name }) => name !== 'tensileStrength').map(({ subject }) => subject));
  const unjudged = [
    ...(covered.has('stress') ? [] : ['stress']),
    ...(covered.has('life') || covered.has('cycles') ? [] : ['life']),
  ];
  const name = doubts.length > 0 ? `Pass, with ${counted(doubts.length, 'accepted doubt')}` : view.name;
  const scope = inWords([...covered].map((subject) => subjectNames[subject]));
  const meaning = unjudged.length > 0 ? `${view.meaning} No limit is set on ${unjudged.join(' or ')}.` : view.meaning;
  const covers = `${scope}${unjudged.length > 0 ? ' only' : ''}`;
  return { ...view, name, title: `${name} (${doubts.length > 0 ? 'limits on ' : ''}${covers})`, meaning };
}

export function checkOutcome(
  { name, passed, bound, range }: LimitCheck,
  { doubts }: Verdict,
): { name: string; tone: Tone } {
  const reach = doubts.flatMap((doubt) => (doubt.isAccepted ? [] : doubt.reach));
  if (passed && reach.some((each) => each.name === name && each.ends.some((end) => sameContent(end, { bound, range }))))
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
      { title: 'Check', value: (check) => `${units.heading(checkTitle(check, units), check.kind)}, ${check.bound}` },
      { title: 'Limit', kind: 'number', plain: true, digits: 5, value: ({ limit, kind }) => units.fromSi(limit, kind) },
      { title: 'Result', kind: 'number', value: ({ value, kind }) => units.fromSi(value ?? NaN, kind) },
      { title: 'Outcome', value: (check) => checkOutcome(check, verdict).name },
      { title: 'Where', value: checkDetail },
    ],
  };
}

interface LimitField {
  label: string;
  kind: Kind;
  hint: string;
}

export const limitFields: Record<Exclude<LimitName, 'rates'>, LimitField> = {
  maxStress: { label: 'Maximum total stress', kind: 'stress', hint: 'At any gauge in any run, of either sign' },
  minLifeDistance: {
    label: 'Minimum life',
    kind: 'distance',
    hint: 'Of the duty cycle, or else of each run with a distance',
  },
  minLifeRepeats: { label: 'Minimum life in repeats', kind: 'cycles', hint: 'Passes of each road or rig run' },
  minCycles: { label: 'Minimum rig cycles', kind: 'cycles', hint: 'Without a crack, over all runs on the rig' },
  minRate: { label: 'Minimum spring rate', kind: 'rate', hint: 'As measured in a static run of the assembly' },
  maxRate: { label: 'Maximum spring rate', kind: 'rate', hint: 'As measured in a static run of the assembly' },
  maxSet: { label: 'Maximum set', kind: 'length', hint: 'The travel that remains at no load after a static run' },
  maxModelError: { label: `Maximum ${MODEL_ERROR}`, kind: 'percent', hint: 'Of the model in each static run' },
};
