import { greatest, least } from 'd3-array';
import { boundedFigures } from '#app/analysis/evidence/bounded-figures.ts';
import { doubtsOf } from '#app/analysis/evidence/doubts.ts';
import { type Evidence, readingsOf, sizeOf, stressRunsOf } from '#app/analysis/evidence/evidence.ts';
import type { LimitName } from '#app/campaign/test.ts';
import { exceedsStrength } from '#app/fatigue/damage.ts';
import type { GaugeLife, Life } from '#app/fatigue/gauge-life.ts';
import type { Kind } from '#app/units/kinds.ts';
import { governingCount } from './governing-count.ts';
import type { LimitCheck, StaticRun, TestAnalysis, Verdict } from './result.ts';

/** The one name of `rmsError`, which is of the stresses and says nothing of the rate. */
export const MODEL_ERROR = 'RMS stress error';

type Figures = Evidence & Pick<TestAnalysis, 'peak'>;

/** A figure that a limit applies to, and where it comes from. */
interface Finding {
  value: number;
  detail: string;
  /** The test ended there, so a value that misses the limit is not yet a failure. */
  isUnfinished?: boolean;
}

interface Rule {
  label: string;
  kind: Kind;
  bound: LimitCheck['bound'];
  findings(figures: Figures): Finding[];
  /** What is needed when there is no finding. */
  lacking: string;
}

/** A stress above the tensile strength, in a run of any kind, is a life of nothing. */
function staticFailures(figures: Figures): Finding[] {
  const { fatigue } = figures;
  return stressRunsOf(figures)
    .flatMap((run) => readingsOf(figures, run))
    .filter(
      ({ gauge, measured }) =>
        fatigue &&
        exceedsStrength(gauge.face === 'tension' ? measured.maxStress : -measured.minStress, fatigue.settings),
    )
    .sort((a, b) => sizeOf(b.measured) - sizeOf(a.measured))
    .map(({ run, gauge }) => ({ value: 0, detail: `Static failure at gauge ${gauge.name}, ${run.name}` }));
}

function lifeFinding(worst: GaugeLife | null, unit: keyof Life, place: string): Finding[] {
  const value = worst?.life?.[unit] ?? null;
  return value === null ? [] : [{ value, detail: `Gauge ${worst!.name}, ${place}` }];
}

function runLives({ fatigue }: Figures, unit: keyof Life): Finding[] {
  return fatigue?.runs.flatMap(({ name, worst }) => lifeFinding(worst, unit, name)) ?? [];
}

/** A gauge that some runs of the duty cycle lack has at least the damage of the others. */
function distances(figures: Figures): Finding[] {
  const duty = figures.fatigue?.dutyCycle;
  if (!duty) return runLives(figures, 'distance');
  if ('problem' in duty) return [];
  const lifeOf = boundedFigures(figures).minLifeDistance!;
  return [
    ...lifeFinding(duty.worst, 'distance', 'duty cycle'),
    ...duty.leftOut.map((name) => ({
      value: lifeOf(name, []),
      detail: `Gauge ${name}, in the runs of the duty cycle that have it`,
    })),
  ];
}

function rigCycles({ runs }: Figures): Finding[] {
  const count = governingCount(runs);
  if (!count) return [];
  const { run, cycles, hasFailed } = count;
  return [
    {
      value: cycles,
      detail: hasFailed ? `The life up to its failure in ${run}` : `No failure up to the end of ${run}`,
      isUnfinished: !hasFailed,
    },
  ];
}

function fromStaticRuns({ runs }: Figures, valueOf: (run: StaticRun) => number | null | undefined): Finding[] {
  return runs.flatMap((run) => {
    const value = run.kind === 'static' ? (valueOf(run) ?? null) : null;
    return value === null ? [] : [{ value, detail: run.name }];
  });
}

const rateRule = {
  label: 'Rate',
  kind: 'rate',
  findings: (figures) => fromStaticRuns(figures, (run) => (run.leafAlone ? null : run.loadDeflection?.rate)),
  lacking: 'Needs a static run of the assembly with a displacement channel',
} satisfies Omit<Rule, 'bound'>;

const rules: Record<LimitName, Rule> = {
  maxStress: {
    label: 'Peak total stress',
    kind: 'stress',
    bound: 'at most',
    findings: ({ peak }) =>
      peak
        ? [
            {
              value: Math.abs(peak.stress),
              detail: `${peak.rosette ? `Rosette ${peak.rosette}` : `Gauge ${peak.gauge}`}, ${peak.run}`,
            },
          ]
        : [],
    lacking: 'Needs a run with gauges',
  },
  minLifeDistance: {
    label: 'Life',
    kind: 'distance',
    bound: 'at least',
    findings: (figures) => [...staticFailures(figures), ...distances(figures)],
    lacking: 'Needs an S-N curve, and a complete duty cycle or a run with a distance',
  },
  minLifeRepeats: {
    label: 'Life in repeats of a run',
    kind: 'number',
    bound: 'at least',
    findings: (figures) => [...staticFailures(figures), ...runLives(figures, 'repeats')],
    lacking: 'Needs an S-N curve and a road or rig run',
  },
  minCycles: {
    label: 'Cycles on the rig',
    kind: 'cycles',
    bound: 'at least',
    findings: rigCycles,
    lacking: 'Needs an endurance run',
  },
  minRate: { ...rateRule, bound: 'at least' },
  maxRate: { ...rateRule, bound: 'at most' },
  maxModelError: {
    label: MODEL_ERROR,
    kind: 'percent',
    bound: 'at most',
    findings: (figures) => fromStaticRuns(figures, (run) => run.model?.rmsError),
    lacking: 'Needs a leaf spring, and a static run with gauges at known positions',
  },
};

function check(name: LimitName, limit: number, figures: Figures): LimitCheck {
  const { findings, lacking, ...rule } = rules[name];
  const worst = (rule.bound === 'at most' ? greatest : least)(findings(figures), ({ value }: Finding) => value);
  if (!worst) return { name, ...rule, limit, value: null, passed: null, detail: lacking };
  const { value, detail, isUnfinished } = worst;
  const isMet = rule.bound === 'at most' ? value <= limit : value >= limit;
  return { name, ...rule, limit, value, detail, passed: isMet || (isUnfinished ? null : false) };
}

function outcomeOf(checks: readonly LimitCheck[], gaps: readonly string[]): Verdict['outcome'] {
  if (checks.length === 0) return 'no-limits';
  if (checks.some(({ passed }) => passed === false)) return 'fail';
  return gaps.length === 0 && checks.every(({ passed }) => passed) ? 'pass' : 'incomplete';
}

/** Judges each limit on its worst case. A test passes when it meets every limit, and no open doubt could reverse one. */
export function judge(figures: Figures): Verdict {
  const { limits } = figures.test;
  const checks = (Object.keys(rules) as LimitName[]).flatMap((name) =>
    limits[name] === undefined ? [] : [check(name, limits[name], figures)],
  );
  const { doubts, notes } = doubtsOf(figures, checks);
  const gaps = doubts.filter(({ accepted }) => !accepted).map(({ text }) => text);
  return { outcome: outcomeOf(checks, gaps), checks, doubts, notes, gaps };
}
