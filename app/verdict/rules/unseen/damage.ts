import { greatest, groups, max, min, sum } from 'd3-array';
import { spanOf } from '#app/analysis/gauge-figures.ts';
import type { DynamicRun } from '#app/analysis/result.ts';
import { cycleDamage } from '#app/fatigue/stress/damage.ts';
import type { DutyCycleLife } from '#app/fatigue/stress/duty-cycle.ts';
import { curvesOf } from '#app/fatigue/stress/gauge-fatigue.ts';
import { solved } from '#app/fatigue/problem.ts';
import { faceSign } from '#app/gauges/gauge.ts';
import { margins } from '#app/margins/margins.ts';
import { boundedDistance, shortestDistance } from '#app/verdict/bounded-figures.ts';
import { boundLike } from '#app/verdict/bounds.ts';
import type { Evidence, Reading, RunEvidence } from '#app/verdict/evidence.ts';
import { type Bound, doubtKind, type Finding } from '#app/verdict/finding.ts';
import { limits, worstFigure } from '#app/verdict/limits.ts';

// Rule 6. What was not seen needs a bound: damage that the life leaves out, and a life that rests on little.

const lifeLimits = ['minLifeDistance', 'minLifeRepeats'] as const;

const worstOf = ({ readings }: RunEvidence<DynamicRun>): Reading<DynamicRun> | undefined =>
  greatest(
    readings.filter(({ measured }) => measured.damage),
    ({ measured }) => measured.damage,
  );

/** A run on a rig stands for no distance, and is not expected to have one. */
function runsInService({ dynamicRuns, test }: Evidence): RunEvidence<DynamicRun>[] {
  return test.limits.minLifeDistance === undefined
    ? []
    : dynamicRuns.filter(({ result }) => result.distance ?? !result.endurance);
}

/** Of one gauge in one metre. Without a distance, the run may have been driven as slowly as any is. */
function damagePerMetre({ run: { result }, measured }: Reading<DynamicRun>): number {
  return (measured.damage ?? 0) / (result.distance ?? margins.slowestDrive * (result.duration ?? 0)) || 0;
}

/** Laden and empty, the cycle from the highest stress of one run to the lowest of another may be the largest of all. */
function boundsBetweenRuns(evidence: Evidence, { mix }: DutyCycleLife): Bound[] {
  const shares = new Map(mix.map(({ run, share }) => [run, share]));
  const readings = evidence.dynamicRuns.filter(({ name }) => shares.has(name)).flatMap((run) => run.readings);
  const damageOf = cycleDamage(evidence.fatigue!);
  return groups(readings, ({ gauge }) => gauge).flatMap(([gauge, own]) => {
    const [low, high] = [
      min(own, ({ measured }) => measured.minStress)!,
      max(own, ({ measured }) => measured.maxStress)!,
    ];
    if (high - low < (1 + margins.largerCycle) * max(own, ({ measured }) => spanOf(measured))!) return [];
    const { run, measured, names } = own[0]!;
    const perPass = run.result.distance! / shares.get(run.name)! / margins.shortestTrip;
    return {
      ...names,
      damage:
        (measured.damage ?? Infinity) + perPass * damageOf((high - low) / 2, (faceSign(gauge) * (high + low)) / 2),
    };
  });
}

/** The shortest life under one limit if every stress were higher by its usual error. */
function raisedLife(evidence: Evidence, name: (typeof lifeLimits)[number]): number | undefined {
  const bounds = evidence.dynamicRuns.flatMap(({ readings }) =>
    readings.map((reading) => {
      const { damage } = boundLike(evidence, reading, { gain: 1 + margins.stressError, offset: 0 });
      return { ...reading.names, damage: reading.measured.fatigue.raisedDamage ?? damage };
    }),
  );
  return min(
    groups(bounds, ({ gauge }) => gauge),
    ([gauge, own]) => limits[name].underBounds(evidence, gauge, own),
  );
}

/** As many equal cycles as would be as sure a measure of the damage. */
function tellingCycles({ measured: { fatigue } }: Reading<DynamicRun>): number {
  const { cells } = curvesOf(fatigue).matrix;
  return sum(cells, ({ damage }) => damage) ** 2 / sum(cells, ({ damage, cycles }) => damage ** 2 / cycles);
}

export const unseenDamage = {
  'no-distance': doubtKind((evidence) =>
    runsInService(evidence).flatMap((run) => {
      const worst = worstOf(run);
      if (!worst || run.result.distance !== null || evidence.analysis.fatigue!.dutyCycle) return [];
      return { run: run.name, facts: {}, could: { minLifeDistance: 1 / damagePerMetre(worst) } };
    }),
  ),

  'outside-duty-cycle': doubtKind((evidence) =>
    runsInService(evidence).flatMap(({ name, readings, result }) => {
      const duty = evidence.fatigue?.dutyCycle;
      if (!duty?.length || duty.some(({ run }) => run === name)) return [];
      const share = Math.max(
        margins.unstatedShare,
        result.distance! / sum(evidence.roadRuns, (run) => run.result.distance) || 0,
      );
      const lifeWithIt = (reading: Reading<DynamicRun>): number =>
        1 / (1 / boundedDistance(evidence, reading.gauge.name, []) + share * damagePerMetre(reading));
      return { run: name, facts: {}, could: { minLifeDistance: min(readings, lifeWithIt) } };
    }),
  ),

  'between-runs': doubtKind((evidence) => {
    const duty = solved(evidence.analysis.fatigue?.dutyCycle);
    const life = duty && shortestDistance(evidence, boundsBetweenRuns(evidence, duty));
    return life === undefined ? [] : [{ facts: { trip: margins.shortestTrip }, could: { minLifeDistance: life } }];
  }),

  residue: doubtKind(({ dynamicRuns }) =>
    dynamicRuns.flatMap((run) => {
      const worst = worstOf(run)?.measured;
      const ratio = worst ? worst.fatigue.repeatedDamage! / worst.damage! : 0;
      if (ratio <= 1) return [];
      const bounds = run.readings.map(({ names, measured }) => ({
        ...names,
        damage: measured.fatigue.repeatedDamage ?? undefined,
      }));
      return { run: run.name, facts: { ratio }, bounds, isMinor: ratio < margins.damageWorthNoting };
    }),
  ),

  'estimated-curve': doubtKind(({ fatigue }) => (fatigue?.curve.estimated ? [{ facts: {}, opens: ['life'] }] : [])),

  'few-cycles': doubtKind((evidence) => {
    const isJudged = lifeLimits.some((name) => evidence.test.limits[name] !== undefined);
    const run = evidence.dynamicRuns.find(({ name }) => name === evidence.analysis.fatigue?.worst?.run);
    const worst = isJudged && run ? worstOf(run) : undefined;
    const cycles = worst ? tellingCycles(worst) : Infinity;
    return cycles < margins.fewCycles ? [{ run: run!.name, facts: { cycles } }] : [];
  }),

  /** A life just above its limit has passed. One that hangs on the knee of the curve has not been shown at all. */
  'narrow-margin': doubtKind((evidence) =>
    lifeLimits.flatMap((name): Finding<{ error: number; isAtKnee: boolean }>[] => {
      const limit = evidence.test.limits[name];
      const life = limit && worstFigure(name, evidence)?.value;
      const raised = life && life >= limit && evidence.fatigue ? raisedLife(evidence, name) : undefined;
      if (raised === undefined || raised >= limit!) return [];
      const isAtKnee = evidence.fatigue!.miner === 'original' && life! > margins.damageWorthNoting * raised;
      return [{ facts: { error: margins.stressError, isAtKnee }, could: isAtKnee ? { [name]: raised } : {} }];
    }),
  ),
};
