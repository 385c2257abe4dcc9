import { greatest, groups, max, min } from 'd3-array';
import type { DynamicRun } from '#app/analysis/result.ts';
import { cycleDamage } from '#app/fatigue/damage.ts';
import type { DutyCycleLife } from '#app/fatigue/duty-cycle.ts';
import { solved } from '#app/fatigue/problem.ts';
import type { FatigueSettings } from '#app/fatigue/settings.ts';
import { damageIf } from './bounds.ts';
import type { Bound, Concern } from './concern.ts';
import { faceSign, readingsOf, settingsOf, type Evidence } from './evidence.ts';

/** m/s. No road run is driven more slowly. */
const WALKING_PACE = 1;
/** m. A vehicle is loaded or unloaded no more often than once in this distance. */
const SHORTEST_TRIP = 10_000;

const damageBound = (run: DynamicRun, gauge: string, damage: number): Bound => ({
  run: run.name,
  gauge,
  stress: 0,
  damage,
});

/** A run on a rig stands for no distance, and is not expected to have one. */
function withoutDistance(evidence: Evidence, run: DynamicRun): Concern[] {
  const { load, displacement, rateDrop, minRange, cyclesBefore, enduranceGauge } = settingsOf(evidence, run);
  const isOnRig = (load && displacement) ?? rateDrop ?? minRange ?? cyclesBefore ?? enduranceGauge;
  const damage = max(run.gauges, (gauge) => gauge.damage);
  if (run.distance !== null || !damage || evidence.test.limits.minLifeDistance === undefined) return [];
  return [
    {
      code: 'no-distance',
      run: run.name,
      gauge: null,
      seen: `Run "${run.name}" has no distance, so its damage is not in the life.`,
      remedy: 'Give it the distance that it stands for.',
      settings: 'run',
      could:
        isOnRig === undefined ? { minLifeDistance: run.duration ? (WALKING_PACE * run.duration) / damage : null } : {},
    },
  ];
}

function outsideDuty({ test }: Evidence, run: DynamicRun): Concern[] {
  if (
    test.limits.minLifeDistance === undefined ||
    (run.endurance && !run.distance) ||
    test.fatigue!.dutyCycle!.some((part) => part.run === run.name)
  )
    return [];
  return [
    {
      code: 'outside-duty-cycle',
      run: run.name,
      gauge: null,
      seen: `Run "${run.name}" is not in the duty cycle, so its damage is not in the life.`,
      remedy: 'Give it a share, or 0 % if it has none in service.',
      settings: 'fatigue',
    },
  ];
}

/** Laden and empty, the cycle from the highest stress of one run to the lowest of another may be the largest of all. */
function betweenRuns(
  evidence: Evidence,
  settings: FatigueSettings,
  { mix }: DutyCycleLife,
  runs: readonly DynamicRun[],
): Concern[] {
  const readings = runs
    .filter(({ name }) => mix.some((part) => part.run === name))
    .flatMap((run) => readingsOf(evidence, run));
  const damageOf = cycleDamage(settings);
  const bounds = groups(readings, ({ gauge }) => gauge).flatMap(([gauge, own]) => {
    const [low, high] = [
      min(own, ({ measured }) => measured.minStress)!,
      max(own, ({ measured }) => measured.maxStress)!,
    ];
    if (high - low < 1.2 * max(own, ({ measured }) => measured.maxStress - measured.minStress)!) return [];
    const run = runs.find(({ name }) => name === own[0]!.run.name)!;
    const perPass = run.distance! / mix.find((part) => part.run === run.name)!.share / SHORTEST_TRIP;
    const measured = run.gauges.find(({ name }) => name === gauge.name)!.damage ?? Infinity;
    return [
      damageBound(
        run,
        gauge.name,
        measured + perPass * damageOf((high - low) / 2, (faceSign(gauge) * (high + low)) / 2),
      ),
    ];
  });
  if (bounds.length === 0) return [];
  return [
    {
      code: 'between-runs',
      run: null,
      gauge: null,
      seen: 'The cycle between the runs of the duty cycle, as from empty to laden, is larger than any within a run, and is not counted. It is weighed here as one in every 10 km.',
      remedy: 'Add a run that holds the loading and unloading, with its share.',
      settings: 'fatigue',
      bounds,
      only: 'minLifeDistance',
    },
  ];
}

function openResidue(run: DynamicRun): Concern[] {
  const counted = run.gauges.filter(({ damage }) => damage);
  const worst = greatest(counted, ({ damage }) => damage);
  if (!worst || worst.fatigue.repeatedDamage! <= worst.damage!) return [];
  const ratio = worst.fatigue.repeatedDamage! / worst.damage!;
  return [
    {
      code: 'residue',
      run: run.name,
      gauge: null,
      seen: `In run "${run.name}", the residue counts as half cycles. Repeating the run closes them, and does ${ratio.toFixed(2)} times the damage.`,
      remedy: 'Count the residue as repeated.',
      settings: 'fatigue',
      bounds: counted.map(({ name, fatigue }) => damageBound(run, name, fatigue.repeatedDamage!)),
      isMinor: ratio < 1.5,
    },
  ];
}

function curveMean(settings: FatigueSettings, runs: readonly DynamicRun[]): Concern[] {
  if (settings.meanStress !== 'none' || settings.curve.mean <= 0) return [];
  const corrected = {
    ...settings,
    meanStress: (settings.tensileStrength ?? 0) > settings.curve.mean ? 'goodman' : 'swt',
  } as const;
  const bounds = runs.flatMap((run) =>
    run.gauges.flatMap(({ name, damage, fatigue }) => {
      const worse = damageIf(fatigue, { gain: 1, offset: 0 }, settings, corrected);
      return damage !== null && worse > 1.2 * damage ? [damageBound(run, name, worse)] : [];
    }),
  );
  if (bounds.length === 0) return [];
  return [
    {
      code: 'curve-mean',
      run: null,
      gauge: null,
      seen: 'The mean stress in service is above the mean at which the S-N curve was measured, and no mean-stress rule allows for it.',
      remedy: 'Choose a mean-stress rule.',
      settings: 'fatigue',
      bounds,
    },
  ];
}

function estimatedLife({ curve }: FatigueSettings): Concern[] {
  if (!curve.estimated) return [];
  return [
    {
      code: 'estimated-curve',
      run: null,
      gauge: null,
      seen: 'The S-N curve is an estimate from the strength of the steel, and was not measured.',
      remedy: 'Use a curve from fatigue tests of such springs.',
      settings: 'fatigue',
      could: { minLifeDistance: null, minLifeRepeats: null },
    },
  ];
}

/** Damage that the life leaves out. */
export function lifeConcerns(evidence: Evidence): Concern[] {
  if (!evidence.fatigue) return [];
  const { settings, dutyCycle } = evidence.fatigue;
  const runs = evidence.runs.filter((run) => run.kind === 'dynamic');
  const duty = solved(dutyCycle);
  return [
    ...runs.flatMap((run) => (dutyCycle ? outsideDuty : withoutDistance)(evidence, run)),
    ...(duty ? betweenRuns(evidence, settings, duty, runs) : []),
    ...runs.flatMap(openResidue),
    ...curveMean(settings, runs),
    ...estimatedLife(settings),
  ];
}
