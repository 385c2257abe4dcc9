import { rollup } from 'd3-array';
import type { DynamicGauge, MeasuredGauge, StressRun, TestAnalysis } from '#app/analysis/result.ts';
import type { Run } from '#app/campaign/run.ts';
import type { Test } from '#app/campaign/test.ts';
import type { Gauge } from '#app/gauges/gauge.ts';

/** A test and its figures, before the verdict. */
export interface Evidence extends Pick<TestAnalysis, 'runs' | 'problems' | 'fatigue'> {
  test: Test;
}

/** A gauge as it was measured in one run. */
export interface Reading {
  run: StressRun;
  gauge: Gauge;
  measured: MeasuredGauge | DynamicGauge;
}

export function stressRunsOf({ runs }: Pick<Evidence, 'runs'>): StressRun[] {
  return runs.filter((run) => 'modelCurves' in run);
}

export function readingsOf({ test }: Evidence, run: StressRun): Reading[] {
  const layout = new Map(test.gauges.map((gauge) => [gauge.name, gauge]));
  // On screen, the layout may have been edited since the run was analysed.
  return run.gauges.flatMap((measured) =>
    layout.has(measured.name) ? [{ run, gauge: layout.get(measured.name)!, measured }] : [],
  );
}

export function settingsOf({ test }: Evidence, { id }: { id: string }): Run {
  return test.runs.find((run) => run.id === id)!;
}

/** Leaves crack on the tension face, so a gauge on the other is mirrored. */
export const faceSign = ({ face }: Pick<Gauge, 'face'>): number => (face === 'compression' ? -1 : 1);

export const sizeOf = ({ minStress, maxStress }: Pick<MeasuredGauge, 'minStress' | 'maxStress'>): number =>
  Math.max(-minStress, maxStress);

const channelUses = new WeakMap<StressRun, Map<string, number>>();

export function sharesChannel({ run, measured }: Reading): boolean {
  if (!channelUses.has(run))
    channelUses.set(
      run,
      rollup<MeasuredGauge, number, [string]>(
        run.gauges,
        ({ length }) => length,
        ({ channel }) => channel,
      ),
    );
  return channelUses.get(run)!.get(measured.channel)! > 1;
}

/** Whether a reading may speak for another gauge. */
export function isTrusted(reading: Reading): boolean {
  const { measured } = reading;
  const { faults, overRange } = measured.soundness;
  const missesPeaks = overRange > 0 || ('gaps' in measured && measured.gaps?.atPeak);
  return faults.length === 0 && measured.health.state !== 'saturated' && !missesPeaks && !sharesChannel(reading);
}

export const inRun = ({ name }: { name: string }): string => `In run "${name}"`;
