import { isSound } from '#app/gauges/health/fault.ts';
import type { DynamicGauge, MeasuredGauge } from './result.ts';

type Extremes = Pick<MeasuredGauge, 'minStress' | 'maxStress'>;

/** Of a least and a greatest stress, the one that lies further from zero. */
export function peakOf({ minStress, maxStress }: Extremes): number {
  return Math.abs(minStress) > Math.abs(maxStress) ? minStress : maxStress;
}

export const sizeOf = (extremes: Extremes): number => Math.abs(peakOf(extremes));

export const spanOf = ({ minStress, maxStress }: Extremes): number => maxStress - minStress;

/** Whether a gauge saw its own peaks, and so may speak for another. */
export function isReliable(gauge: MeasuredGauge | DynamicGauge): boolean {
  const missesPeaks = gauge.overRange > 0 || ('gaps' in gauge && gauge.gaps?.atPeak);
  return isSound(gauge.health.faults) && !missesPeaks && gauge.sameReadings.length === 0;
}
