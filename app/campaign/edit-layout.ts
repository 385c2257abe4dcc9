import type { Gauge, GaugePlace } from '#app/gauges/gauge.ts';

/** By custom 101, 102 … on leaf 1 and 201 … on leaf 2: the next after the highest in use. */
function nextGaugeName(gauges: readonly Gauge[], leaf: number): string {
  const numbers = gauges.map(({ name }) => Number(name));
  let next = 1 + Math.max(100 * leaf, ...numbers.filter((number) => Math.floor(number / 100) === leaf).map(Math.floor));
  while (numbers.includes(next)) next++;
  return String(next);
}

export function newGauge(gauges: readonly Gauge[], place?: GaugePlace): Gauge {
  return { name: nextGaugeName(gauges, place?.leaf ?? 1), ...place, face: 'tension', baseline: 0 };
}

/** A layout for another specimen. Its baselines and health rulings belong to the old gauges, and are left behind. */
export function reusedLayout(gauges: readonly Gauge[], withCalibration: boolean): Gauge[] {
  return gauges.map(({ health, calibration, ...gauge }) => ({
    ...gauge,
    baseline: 0,
    ...(withCalibration && calibration ? { calibration } : {}),
  }));
}
