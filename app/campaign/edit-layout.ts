import type { Gauge, GaugePlace } from '#app/gauges/gauge.ts';
import type { RunSettings } from './run.ts';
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

/** A run that only confirmed a gauge's channel in the layout follows the layout when that channel is changed. */
function withChannelsFollowed(test: Test, gauges: Gauge[]): Test {
  const former = new Map(
    test.gauges
      .filter(({ name, channel }) => gauges.some((gauge) => gauge.name === name && gauge.channel !== channel))
      .map(({ name, channel = name }) => [name, channel]),
  );
  const runs = test.runs.map((run) => ({
    ...run,
    gaugeChannels: run.gaugeChannels.filter(({ gauge, channel, unit }) => unit ?? former.get(gauge) !== channel),
  }));
  return { ...test, gauges, runs };
}

/** The test with another layout. A gauge that is renamed keeps its channel and its typed baseline in every run. */
export function withGauges(before: Test, edited: Gauge[]): Test {
  const [from, to] = renaming(before.gauges, edited) ?? [];
  if (from === undefined || to === undefined) return withChannelsFollowed(before, edited);
  // A gauge that had its name from its channel now states that channel, so that the next file finds it too.
  const isNamesake = before.runs.some((run) =>
    run.gaugeChannels.some(({ gauge, channel }) => gauge === from && channel === from),
  );
  const stated = (gauge: Gauge, name: string): Gauge =>
    isNamesake && gauge.name === name ? { ...gauge, channel: gauge.channel ?? from } : gauge;
  const test = withChannelsFollowed(
    before,
    before.gauges.map((gauge) => stated(gauge, from)),
  );
  const gauges = edited.map((gauge) => stated(gauge, to));
  const carried = <Entry extends { gauge: string }>(entries: readonly Entry[]): Entry[] =>
    entries
      .filter(({ gauge }) => gauge !== to)
      .map((entry) => (entry.gauge === from ? { ...entry, gauge: to } : entry));
  const renamed = <Some extends RunSettings>(run: Some): Some => ({
    ...run,
    enduranceGauge: run.enduranceGauge === from ? to : run.enduranceGauge,
    gaugeChannels: carried(run.gaugeChannels),
    baseline: run.baseline.stresses ? { ...run.baseline, stresses: carried(run.baseline.stresses) } : run.baseline,
  });
  const accepted = test.accepted?.map((each) => (each.gauge === from ? { ...each, gauge: to } : each));
  return { ...test, gauges, runs: test.runs.map(renamed), plannedRuns: test.plannedRuns?.map(renamed), accepted };
}

/** A layout for another specimen. Its baselines and health rulings belong to the old gauges, and are left behind. */
export function reusedLayout(gauges: readonly Gauge[], withCalibration: boolean): Gauge[] {
  return gauges.map(({ health, calibration, ...gauge }) => ({
    ...gauge,
    baseline: 0,
    ...(withCalibration && calibration ? { calibration } : {}),
  }));
}
