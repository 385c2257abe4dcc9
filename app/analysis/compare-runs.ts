import type { ZeroState } from '#app/campaign/run.ts';
import { peakOf } from './gauge-figures.ts';
import type { DynamicRun, RunComparison } from './result.ts';

const change = (value: number, reference: number): number | null =>
  reference && !Number.isNaN(value) ? value / reference - 1 : null;

function footingOf(run: DynamicRun, reference: DynamicRun): [RunComparison['damagePer'], number] {
  if (run.distance && reference.distance) return ['distance', reference.distance / run.distance];
  if (run.duration && reference.duration) return ['time', reference.duration / run.duration];
  return ['run', 1];
}

/** The state of the spring that a run's stresses count from. */
const originOf = ({ hasBaseline, zeroState }: DynamicRun): ZeroState | null => (hasBaseline ? 'free' : zeroState);

function compare(run: DynamicRun, reference: DynamicRun): RunComparison {
  const [damagePer, scale] = footingOf(run, reference);
  const gauges = run.gauges.flatMap((gauge) => {
    const base = reference.gauges.find(({ name }) => name === gauge.name);
    if (!base) return [];
    return {
      name: gauge.name,
      // Stresses that count from different states of the spring would show that as a difference between the runs.
      peak: originOf(run) === originOf(reference) ? change(Math.abs(peakOf(gauge)), Math.abs(peakOf(base))) : null,
      amplitude: change(gauge.amplitude, base.amplitude),
      // About the mean, which depends on how the run was zeroed and not on the road.
      rms: change(gauge.dynamic.standardDeviation, base.dynamic.standardDeviation),
      damageRatio: gauge.damage === null || !base.damage ? null : (gauge.damage * scale) / base.damage,
    };
  });
  return { run: run.name, reference: reference.name, damagePer, gauges };
}

/** Every other dynamic run against the one named, or without it against the first. */
export function compareRuns(runs: readonly DynamicRun[], referenceName?: string): RunComparison[] {
  const reference = runs.find(({ name }) => name === referenceName) ?? runs[0];
  return reference ? runs.filter((run) => run !== reference).map((run) => compare(run, reference)) : [];
}
