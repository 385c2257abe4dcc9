import type { Gauge, GaugePlace } from '#app/gauges/gauge.ts';
import type { Test } from './test.ts';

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

/** The gauge's former and new name, when that is all that changed among the names. */
function renaming(before: readonly Gauge[], after: readonly Gauge[]): [string, string] | undefined {
  if (before.length !== after.length) return undefined;
  const changed = before.flatMap(({ name }, index) => (name === after[index]!.name ? [] : [index]));
  return changed.length === 1 ? [before[changed[0]!]!.name, after[changed[0]!]!.name] : undefined;
}

/** The test with another layout. A gauge that is renamed keeps its channel and its typed baseline in every run. */
export function withGauges(test: Test, gauges: Gauge[]): Test {
  const [from, to] = renaming(test.gauges, gauges) ?? [];
  if (from === undefined || to === undefined) return { ...test, gauges };
  const carried = <Entry extends { gauge: string }>(entries: readonly Entry[]): Entry[] =>
    entries
      .filter(({ gauge }) => gauge !== to)
      .map((entry) => (entry.gauge === from ? { ...entry, gauge: to } : entry));
  const runs = test.runs.map((run) => ({
    ...run,
    enduranceGauge: run.enduranceGauge === from ? to : run.enduranceGauge,
    gaugeChannels: carried(run.gaugeChannels),
    baseline: run.baseline.stresses ? { ...run.baseline, stresses: carried(run.baseline.stresses) } : run.baseline,
  }));
  const accepted = test.accepted?.map((each) => (each.gauge === from ? { ...each, gauge: to } : each));
  return { ...test, gauges, runs, accepted };
}

/** A layout for another specimen. Its baselines and health rulings belong to the old gauges, and are left behind. */
export function reusedLayout(gauges: readonly Gauge[], withCalibration: boolean): Gauge[] {
  return gauges.map(({ health, calibration, ...gauge }) => ({
    ...gauge,
    baseline: 0,
    ...(withCalibration && calibration ? { calibration } : {}),
  }));
}
