import { greatest, least, sort } from 'd3-array';
import type { StaticRun } from '#app/analysis/result.ts';
import { completedCycles, lastRunOf } from '#app/analysis/rig-count.ts';
import type { LimitName } from '#app/campaign/test.ts';
import type { GaugeLife, Life } from '#app/fatigue/gauge-life.ts';
import { faceSign } from '#app/gauges/gauge.ts';
import type { Kind } from '#app/units/kinds.ts';
import {
  boundedDistance,
  type BoundedFigure,
  boundedModelError,
  boundedRepeats,
  boundedStress,
} from './bounded-figures.ts';
import type { Evidence } from './evidence.ts';
import type { Subject } from './finding.ts';

/** The tensile strength, where it is known, is a limit of every test. */
export type CheckName = LimitName | 'tensileStrength';

/** Where a figure comes from. Without a run, it is that of the duty cycle. */
export interface Source {
  run?: string;
  gauge?: string;
  rosette?: string;
  /** `unbroken`: the test ended there, so a figure that misses the limit is not yet a failure. */
  event?: 'static-failure' | 'some-runs' | 'cracked' | 'unbroken';
}

type Figure = { value: number } & Source;

export interface Limit {
  subject: Subject;
  kind: Kind;
  bound: 'at most' | 'at least';
  /** All that it applies to. It is judged on the worst. */
  figures(evidence: Evidence): Figure[];
  /** How a doubt about a gauge bears on it. */
  underBounds: BoundedFigure;
}

export interface LimitCheck extends Pick<Limit, 'subject' | 'kind' | 'bound'> {
  name: CheckName;
  limit: number;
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

function ofStaticRuns(valueOf: (run: StaticRun) => number | null | undefined): Limit['figures'] {
  return ({ staticRuns }) =>
    staticRuns.flatMap(({ name, result }) => {
      const value = valueOf(result) ?? null;
      return value === null ? [] : { value, run: name };
    });
}

/** For a figure that comes from the load and the travel alone. */
const notByGauges: BoundedFigure = () => undefined;

const rate = {
  subject: 'rate',
  kind: 'rate',
  figures: ofStaticRuns((run) => (run.leafAlone ? null : run.loadDeflection?.rate)),
  underBounds: notByGauges,
} as const;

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
  minRate: { ...rate, bound: 'at least' },
  maxRate: { ...rate, bound: 'at most' },
  maxModelError: {
    subject: 'model',
    kind: 'percent',
    bound: 'at most',
    figures: ofStaticRuns((run) => run.model?.rmsError),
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

export function worstFigure(name: CheckName, evidence: Evidence): Figure | undefined {
  const { bound, figures } = limits[name];
  return (bound === 'at most' ? greatest : least)(figures(evidence), ({ value }: Figure) => value);
}

function check(name: CheckName, limit: number, evidence: Evidence): LimitCheck {
  const { subject, kind, bound } = limits[name];
  const worst = worstFigure(name, evidence);
  if (!worst) return { name, subject, kind, bound, limit, value: null, passed: null, source: null };
  const { value, ...source } = worst;
  const isMet = bound === 'at most' ? value <= limit : value >= limit;
  return {
    name,
    subject,
    kind,
    bound,
    limit,
    value,
    source,
    passed: isMet || (source.event === 'unbroken' ? null : false),
  };
}

/** Each limit that is set, and the tensile strength if it is known. */
export function checksOf(evidence: Evidence): LimitCheck[] {
  const given: Partial<Record<CheckName, number>> = { ...evidence.test.limits, tensileStrength: evidence.strength };
  return (Object.keys(limits) as CheckName[]).flatMap((name) =>
    given[name] === undefined ? [] : check(name, given[name], evidence),
  );
}
