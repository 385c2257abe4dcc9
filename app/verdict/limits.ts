import { least, sort } from 'd3-array';
import { completedCycles, lastRunOf } from '#app/analysis/rig-count.ts';
import { isSameRange, type LoadRange } from '#app/analysis/static/mean-curve.ts';
import type { LimitName } from '#app/campaign/test.ts';
import type { GaugeLife, Life } from '#app/fatigue/stress/gauge-life.ts';
import { faceSign } from '#app/gauges/gauge.ts';
import type { Kind } from '#app/units/kinds.ts';
import {
  boundedDistance,
  type BoundedFigure,
  boundedModelError,
  boundedRepeats,
  boundedStress,
} from './bounded-figures.ts';
import type { Evidence, MeasuredSpring } from './evidence.ts';
import type { Subject } from './finding.ts';

/** The tensile strength, where it is known, is a limit of every test. The last three are those of an inspection alone. */
export type CheckName = LimitName | 'tensileStrength' | 'freeCamber' | 'loadedCamber' | 'hardness';

/** What is given for a limit that has two ends. */
export type Tolerance = { min?: number | undefined; max?: number | undefined } & Partial<LoadRange>;

export type GivenLimits = { [Name in CheckName]?: number | readonly Tolerance[] | undefined };

/** Where a figure comes from. Without a run, it is that of the duty cycle. */
export interface Source {
  run?: string;
  gauge?: string;
  rosette?: string;
  /** After `unbroken`, where the test ended, and with `stages`, a figure that misses the limit is not yet a failure. */
  event?: 'static-failure' | 'some-runs' | 'cracked' | 'unbroken' | 'stages';
}

type Figure = { value: number } & Source;

/** One end of one limit. */
export interface Requirement {
  name: CheckName;
  bound: 'at most' | 'at least';
  limit: number;
  /** The loads between which a rate applies. */
  range?: LoadRange | undefined;
}

export interface Limit<Facts = Evidence> {
  subject: Subject;
  kind: Kind;
  /** `within` is given as tolerances, and makes a check of each end. */
  bound: Requirement['bound'] | 'within';
  /** All that it applies to. It is judged on the worst. */
  figures(facts: Facts, requirement: Requirement): Figure[];
  /** How a doubt about a gauge bears on it. */
  underBounds: BoundedFigure;
}

export interface LimitCheck extends Requirement, Pick<Limit, 'subject' | 'kind'> {
  /** Every run that breaks it, the worst first. */
  brokenBy: string[];
  /** Null, as are `passed` and `source`, when the test has nothing to judge the limit by. */
  value: number | null;
  passed: boolean | null;
  source: Source | null;
}

/** The highest first. */
function tensileStresses({ readings, runs }: Evidence): Figure[] {
  const ofGauges = readings.map(({ names, gauge, measured }) => ({
    ...names,
    value: faceSign(gauge) > 0 ? measured.maxStress : -measured.minStress,
  }));
  const ofRosettes = runs.flatMap(({ name: run, result }) =>
    result.rosettes.map(({ name, peakStress }) => ({ run, rosette: name, value: Math.abs(peakStress) })),
  );
  return sort<Figure>([...ofGauges, ...ofRosettes], ({ value }) => -value);
}

/** A stress above the tensile strength, in a run of any kind, is a life of nothing. */
function staticFailure(evidence: Evidence): Figure[] {
  const [highest] = tensileStresses(evidence);
  return highest && highest.value > (evidence.strength ?? Infinity)
    ? [{ ...highest, value: 0, event: 'static-failure' }]
    : [];
}

function lifeOf(worst: GaugeLife | null, unit: keyof Life, run?: string): Figure[] {
  const value = worst?.life?.[unit] ?? null;
  return value === null ? [] : [{ value, gauge: worst!.name, run }];
}

function runLives({ analysis }: Evidence, unit: keyof Life): Figure[] {
  return analysis.fatigue?.runs.flatMap(({ name, worst }) => lifeOf(worst, unit, name)) ?? [];
}

/** A gauge that some runs of the duty cycle lack has at least the damage of the others. */
function distances(evidence: Evidence): Figure[] {
  const duty = evidence.analysis.fatigue?.dutyCycle;
  if (!duty) return runLives(evidence, 'distance');
  if ('problem' in duty) return [];
  return [
    ...lifeOf(duty.worst, 'distance'),
    ...duty.leftOut.map((gauge): Figure => ({
      value: boundedDistance(evidence, gauge, []),
      gauge,
      event: 'some-runs',
    })),
  ];
}

/** Of a leaf alone too, if that is what was on the rig. A failure comes before a test that has not gone far. */
function rigCycles({ analysis: { histories }, test }: Evidence): Figure[] {
  const figures = histories.map((history): Figure => ({
    value: completedCycles(history),
    run: lastRunOf(history),
    event: history.failure ? 'cracked' : 'unbroken',
  }));
  const failed = figures.filter(({ value, event }) => event === 'cracked' && value < test.limits.minCycles!);
  return failed.length > 0 ? failed : figures;
}

function modelErrors({ staticRuns }: Evidence): Figure[] {
  return staticRuns.flatMap(({ name, result: { model } }) =>
    typeof model?.rmsError === 'number' ? { value: model.rmsError, run: name } : [],
  );
}

/** A sum such as 78 mm + 7 mm differs from 85 mm in its last digit. */
const ROUNDING = 1e-12;

export function meets({ bound, limit }: Requirement, value: number): boolean {
  return (bound === 'at most' ? value - limit : limit - value) <= ROUNDING * Math.abs(limit);
}

/** For a figure that comes from the load and the travel alone. */
const notByGauges: BoundedFigure = () => undefined;

type SpringLimit = Limit<Pick<Evidence, 'springs'>>;

function ofSprings(
  valueOf: (spring: MeasuredSpring, requirement: Requirement) => number | null | undefined,
): Pick<SpringLimit, 'figures' | 'underBounds'> {
  return {
    figures: ({ springs }, requirement) =>
      springs.flatMap((spring) => {
        const value = valueOf(spring, requirement) ?? null;
        return value === null ? [] : { value, run: spring.name };
      }),
    underBounds: notByGauges,
  };
}

/** A limit on the one rate does not say which stage it means, so a curve with stages breaks it only if all do. */
const singleRates: SpringLimit['figures'] = ({ springs }, requirement) =>
  springs.flatMap(({ name: run, rate, stages }): Figure[] => {
    if (typeof rate === 'number') return [{ value: rate, run }];
    const isOpen = stages.some((stage) => meets(requirement, stage.rate));
    return stages.map((stage) => ({ value: stage.rate, run, ...(isOpen && { event: 'stages' }) }));
  });

export const rateIn = ({ ranges }: MeasuredSpring, range: LoadRange): MeasuredSpring['ranges'][number] | undefined =>
  ranges.find((measured) => isSameRange(measured, range));

/** Those of a drawing. They need no gauges, so they judge a row of an inspection as they do a static run. */
const springLimits = {
  freeCamber: { subject: 'camber', kind: 'length', bound: 'within', ...ofSprings(({ freeCamber }) => freeCamber) },
  loadedCamber: {
    subject: 'camber',
    kind: 'length',
    bound: 'within',
    ...ofSprings(({ loadedCamber }) => loadedCamber),
  },
  minRate: { subject: 'rate', kind: 'rate', bound: 'at least', figures: singleRates, underBounds: notByGauges },
  maxRate: { subject: 'rate', kind: 'rate', bound: 'at most', figures: singleRates, underBounds: notByGauges },
  rates: {
    subject: 'rate',
    kind: 'rate',
    bound: 'within',
    ...ofSprings((spring, { range }) => rateIn(spring, range!)?.rate),
  },
  maxSet: { subject: 'set', kind: 'length', bound: 'at most', ...ofSprings(({ set }) => set && Math.abs(set)) },
  hardness: { subject: 'hardness', kind: 'number', bound: 'within', ...ofSprings(({ hardness }) => hardness) },
} satisfies Partial<Record<CheckName, SpringLimit>>;

export const limits: Record<CheckName, Limit> = {
  maxStress: {
    subject: 'stress',
    kind: 'stress',
    bound: 'at most',
    figures: ({ analysis: { peak } }) =>
      peak ? [{ value: Math.abs(peak.stress), run: peak.run, gauge: peak.gauge, rosette: peak.rosette }] : [],
    underBounds: boundedStress,
  },
  minLifeDistance: {
    subject: 'life',
    kind: 'distance',
    bound: 'at least',
    figures: (evidence) => [...staticFailure(evidence), ...distances(evidence)],
    underBounds: boundedDistance,
  },
  minLifeRepeats: {
    subject: 'life',
    kind: 'number',
    bound: 'at least',
    figures: (evidence) => [...staticFailure(evidence), ...runLives(evidence, 'repeats')],
    underBounds: boundedRepeats,
  },
  minCycles: { subject: 'cycles', kind: 'cycles', bound: 'at least', figures: rigCycles, underBounds: notByGauges },
  ...springLimits,
  maxModelError: {
    subject: 'model',
    kind: 'percent',
    bound: 'at most',
    figures: modelErrors,
    underBounds: boundedModelError,
  },
  tensileStrength: {
    subject: 'stress',
    kind: 'stress',
    bound: 'at most',
    figures: tensileStresses,
    // Nobody asked for this limit, so a stress that is merely unknown does not put it in doubt.
    underBounds: (evidence, gauge, bounds) =>
      boundedStress(
        evidence,
        gauge,
        bounds.filter(({ stress }) => stress !== Infinity),
      ),
  },
};

export function worstFigure(name: 'minLifeDistance' | 'minLifeRepeats', evidence: Evidence): Figure | undefined {
  return least(limits[name].figures(evidence, { name, bound: 'at least', limit: 0 }), ({ value }) => value);
}

export function requirementsOf(name: CheckName, given: GivenLimits[CheckName] = []): Requirement[] {
  const { bound } = limits[name];
  if (typeof given === 'number') return bound === 'within' ? [] : [{ name, bound, limit: given }];
  return given.flatMap(({ min, max, from = 0, to }) => {
    const range = to === undefined ? undefined : { from, to };
    const ends = [
      ['at least', min],
      ['at most', max],
    ] as const;
    return ends.flatMap(([end, limit]) => (limit === undefined ? [] : { name, bound: end, limit, range }));
  });
}

function check<Facts>({ subject, kind, figures }: Limit<Facts>, requirement: Requirement, facts: Facts): LimitCheck {
  const all = sort(figures(facts, requirement), ({ value }) => (requirement.bound === 'at most' ? -value : value));
  const broken = all.filter(
    ({ value, event }) => !meets(requirement, value) && event !== 'unbroken' && event !== 'stages',
  );
  const judged = { ...requirement, subject, kind, brokenBy: [...new Set(broken.flatMap(({ run }) => run ?? []))] };
  const worst = broken[0] ?? all[0];
  if (!worst) return { ...judged, value: null, passed: null, source: null };
  const { value, ...source } = worst;
  return { ...judged, value, source, passed: broken.length > 0 ? false : meets(requirement, value) || null };
}

function checksBy<Facts>(
  records: Partial<Record<CheckName, Limit<Facts>>>,
  given: GivenLimits,
  facts: Facts,
): LimitCheck[] {
  return (Object.entries(records) as [CheckName, Limit<Facts>][]).flatMap(([name, record]) =>
    requirementsOf(name, given[name]).map((requirement) => check(record, requirement, facts)),
  );
}

/** Each limit that is set, and the tensile strength if it is known. */
export function checksOf(evidence: Evidence): LimitCheck[] {
  return checksBy(limits, { ...evidence.test.limits, tensileStrength: evidence.strength }, evidence);
}

/** Those of the limits that one spring can be judged by without gauges. */
export function checksOfSpring(spring: MeasuredSpring, given: GivenLimits): LimitCheck[] {
  return checksBy<Pick<Evidence, 'springs'>>(springLimits, given, { springs: [spring] });
}
