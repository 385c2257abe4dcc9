import { peakOf } from './gauge-figures.ts';
import type { DynamicRun, RunComparison } from './result.ts';

const change = (value: number, reference: number): number | null =>
  reference && !Number.isNaN(value) ? value / reference - 1 : null;

function footingOf(run: DynamicRun, reference: DynamicRun): [RunComparison['damagePer'], number] {
  if (run.distance && reference.distance) return ['distance', reference.distance / run.distance];
  if (run.duration && reference.duration) return ['time', reference.duration / run.duration];
  return ['run', 1];
}

function compare(run: DynamicRun, reference: DynamicRun): RunComparison {
  const [damagePer, scale] = footingOf(run, reference);
  const gauges = run.gauges.flatMap((gauge) => {
    const base = reference.gauges.find(({ name }) => name === gauge.name);
    if (!base) return [];
    return {
      name: gauge.name,
      // A total stress set against a dynamic one would show the baseline as a difference between the runs.
      peak: run.hasBaseline === reference.hasBaseline ? change(Math.abs(peakOf(gauge)), Math.abs(peakOf(base))) : null,
      amplitude: change(gauge.amplitude, base.amplitude),
      rms: change(gauge.dynamic.rms, base.dynamic.rms),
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
