import { greatest, least } from 'd3-array';
import type { Limits } from '#app/campaign/test.ts';
import type { GaugeLife, Life } from '#app/fatigue/gauge-life.ts';
import type { Kind } from '#app/units/kinds.ts';
import type { LimitCheck, StaticRun, TestAnalysis, Verdict } from './result.ts';

/** The one name of `rmsError`, which is of the stresses and says nothing of the rate. */
export const MODEL_ERROR = 'RMS stress error';

type Figures = Pick<TestAnalysis, 'runs' | 'problems' | 'peak' | 'fatigue'>;

/** A figure that a limit applies to, and where it comes from. */
interface Finding {
  value: number;
  detail: string;
}

interface Rule {
  label: string;
  kind: Kind;
  bound: LimitCheck['bound'];
  findings(figures: Figures): Finding[];
  /** What is needed when there is no finding. */
  lacking: string;
}

/** A static failure is a life of nothing. */
function lifeFinding(worst: GaugeLife | null, unit: keyof Life, place: string): Finding[] {
  if (worst?.staticFailure) return [{ value: 0, detail: `Static failure at gauge ${worst.name}, ${place}` }];
  const value = worst?.life?.[unit] ?? null;
  return value === null ? [] : [{ value, detail: `Gauge ${worst!.name}, ${place}` }];
}

function runLives({ fatigue }: Figures, unit: keyof Life): Finding[] {
  return fatigue?.runs.flatMap(({ name, worst }) => lifeFinding(worst, unit, name)) ?? [];
}

function distances(figures: Figures): Finding[] {
  const duty = figures.fatigue?.dutyCycle;
  if (!duty) return runLives(figures, 'distance');
  return 'problem' in duty ? [] : lifeFinding(duty.worst, 'distance', 'duty cycle');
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

const rules: Record<keyof Limits, Rule> = {
  maxStress: {
    label: 'Peak total stress',
    kind: 'stress',
    bound: 'at most',
    findings: ({ peak }) =>
      peak ? [{ value: Math.abs(peak.stress), detail: `Gauge ${peak.gauge}, ${peak.run}` }] : [],
    lacking: 'Needs a run with gauges',
  },
  minLifeDistance: {
    label: 'Life',
    kind: 'distance',
    bound: 'at least',
    findings: distances,
    lacking: 'Needs an S-N curve, and a complete duty cycle or a run with a distance',
  },
  minLifeRepeats: {
    label: 'Life in repeats of a run',
    kind: 'number',
    bound: 'at least',
    findings: (figures) => runLives(figures, 'repeats'),
    lacking: 'Needs an S-N curve and a road or rig run',
  },
  minRate: { ...rateRule, bound: 'at least' },
  maxRate: { ...rateRule, bound: 'at most' },
  maxModelError: {
    label: MODEL_ERROR,
    kind: 'percent',
    bound: 'at most',
    findings: (figures) => fromStaticRuns(figures, (run) => run.model?.rmsError),
    lacking: 'Needs a static run with gauges',
  },
};

function check({ label, kind, bound, findings, lacking }: Rule, limit: number, figures: Figures): LimitCheck {
  const worst = (bound === 'at most' ? greatest : least)(findings(figures), ({ value }: Finding) => value);
  if (!worst) return { label, kind, bound, limit, value: null, passed: null, detail: lacking };
  return {
    label,
    kind,
    bound,
    limit,
    ...worst,
    passed: bound === 'at most' ? worst.value <= limit : worst.value >= limit,
  };
}

/** A clipped gauge went further than its recording shows, so the worst case may be the very one that is missing. */
function gapsIn({ problems, runs }: Figures): string[] {
  const ofGauges = runs.flatMap((run) =>
    run.leftOut.flatMap(({ name, cause, health }) => {
      if (cause === 'fault') return [`Gauge ${name} could not be analysed in ${run.name}.`];
      return health?.state === 'saturated' ? [`Gauge ${name} is clipped in ${run.name}: its peak is unknown.`] : [];
    }),
  );
  const unread = runs.filter(
    ({ gauges, leftOut }) => gauges.length === 0 && leftOut.some(({ cause }) => cause === 'health'),
  );
  return [
    ...unread.map(({ name }) => `No gauge has a reading in ${name}.`),
    ...problems.map(({ name }) => `${name} could not be analysed.`),
    ...ofGauges,
  ];
}

/** Judges each limit on its worst case. A test passes only when all of it could be analysed and judged. */
export function judge(limits: Limits, figures: Figures): Verdict {
  const checks = (Object.keys(rules) as (keyof Limits)[]).flatMap((name) =>
    limits[name] === undefined ? [] : [check(rules[name], limits[name], figures)],
  );
  const gaps = gapsIn(figures);
  if (checks.length === 0) return { outcome: 'no-limits', checks, gaps };
  if (checks.some(({ passed }) => passed === false)) return { outcome: 'fail', checks, gaps };
  const isWhole = gaps.length === 0 && checks.every(({ passed }) => passed);
  return { outcome: isWhole ? 'pass' : 'incomplete', checks, gaps };
}
