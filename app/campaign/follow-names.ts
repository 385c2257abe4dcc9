import { channelNameOf } from '#app/campaign/channels/channel-name.ts';
import { PLACE_KEYS, type Gauge } from '#app/gauges/gauge.ts';
import type { RunSignal } from './run-signal.ts';
import type { Run, RunSettings } from './run.ts';
import type { Test } from './test.ts';

/** New names by the former ones. */
type Renames = ReadonlyMap<string, string>;

/** A name that has left the layout, where one that is new to it now stands. Names that only change places are no renames. */
function gaugeRenames({ gauges: before }: Test, { gauges: after }: Test): Renames {
  const has = (gauges: readonly Gauge[], name: string): boolean => gauges.some((gauge) => gauge.name === name);
  return new Map(
    before.flatMap(({ name }, index) => {
      const now = after[index]?.name;
      return now === undefined || has(after, name) || has(before, now) ? [] : [[name, now] as const];
    }),
  );
}

function runRenames(before: Test, after: Test): Renames {
  return new Map(
    before.runs.flatMap(({ id, name }) => {
      const now = after.runs.find((run) => run.id === id)?.name ?? name;
      return now === name ? [] : [[name, now] as const];
    }),
  );
}

const renamedBy =
  (renames: Renames) =>
  <Name extends string | null | undefined>(name: Name): Name | string =>
    renames.get(name ?? '') ?? name;

function withNames<Some extends RunSettings>(run: Some, gauges: Renames, runs: Renames): Some {
  const taken = new Set(gauges.values());
  // What a deleted gauge has left under the new name does not belong to this one.
  const carried = <Entry extends { gauge: string }>(entries: readonly Entry[]): Entry[] =>
    entries
      .filter(({ gauge }) => !taken.has(gauge))
      .map((entry) => ({ ...entry, gauge: renamedBy(gauges)(entry.gauge) }));
  const followed = (signal: RunSignal): RunSignal =>
    'gauge' in signal ? { gauge: renamedBy(gauges)(signal.gauge) } : signal;
  const { baseline } = run;
  return {
    ...run,
    enduranceGauge: renamedBy(gauges)(run.enduranceGauge),
    gaugeChannels: carried(run.gaugeChannels),
    traces: run.traces?.map((each) => ({
      ...each,
      signals: each.signals.map(followed),
      against: each.against && followed(each.against),
    })),
    baseline: {
      ...baseline,
      run: renamedBy(runs)(baseline.run),
      stresses: baseline.stresses && carried(baseline.stresses),
    },
  };
}

/**
 * An edited test, in which all that names a renamed gauge or run follows it. `gaugesRead` are those known to have readings:
 * if one had its channel by its name, it now states that channel.
 */
export function withNamesFollowed(before: Test, after: Test, gaugesRead: readonly string[] = []): Test {
  const [gaugeNames, runNames] = [gaugeRenames(before, after), runRenames(before, after)];
  const [gaugeName, runName] = [renamedBy(gaugeNames), renamedBy(runNames)];
  const former = new Map(before.gauges.map((gauge) => [gaugeName(gauge.name), gauge]));
  const readsItsName = (gauge: Gauge): boolean =>
    before.runs.some(
      (run) =>
        channelNameOf(run, gauge) === gauge.name &&
        (gaugesRead.includes(gauge.name) || run.gaugeChannels.some((mapped) => mapped.gauge === gauge.name)),
    );
  const gauges = after.gauges.map((gauge) => {
    const was = former.get(gauge.name);
    return was && was.name !== gauge.name && readsItsName(was)
      ? { ...gauge, channel: gauge.channel ?? was.name }
      : gauge;
  });

  /** A run that only confirmed a gauge's channel in the layout follows the layout when that channel is changed. */
  function isOutdated({ gauge: name, channel, unit }: Run['gaugeChannels'][number]): boolean {
    const [was, is] = [former.get(name), gauges.find((gauge) => gauge.name === name)];
    return Boolean(!unit && was && is && was.channel !== is.channel && channel === (was.channel ?? was.name));
  }

  const { fatigue, accepted, plannedRuns } = after;
  return {
    ...after,
    gauges,
    runs: after.runs
      .map((run) => withNames(run, gaugeNames, runNames))
      .map((run) => ({ ...run, gaugeChannels: run.gaugeChannels.filter((mapped) => !isOutdated(mapped)) })),
    plannedRuns: plannedRuns?.map((run) => withNames(run, gaugeNames, runNames)),
    referenceRun: runName(after.referenceRun),
    accepted: accepted?.map((each) => ({ ...each, run: runName(each.run), gauge: gaugeName(each.gauge) })),
    fatigue: fatigue && {
      ...fatigue,
      dutyCycle: fatigue.dutyCycle?.map((part) => ({ ...part, run: runName(part.run) })),
      drive: fatigue.drive && {
        ...fatigue.drive,
        run: runName(fatigue.drive.run),
        channels: fatigue.drive.channels.map(gaugeName),
      },
    },
  };
}

/** What the renames in an edit make of a run that is among the deleted items. Undefined if there are none. */
export function deletedRunRenamer(before: Test, after: Test): ((run: Run) => Run) | undefined {
  const renames = gaugeRenames(before, after);
  // A whole new layout has new names too, but neither the channels nor the places of the old one.
  const renamed = before.gauges.filter((was, index) => {
    const is = after.gauges[index];
    if (!is || !renames.has(was.name)) return false;
    return (was.channel ?? was.name) === (is.channel ?? is.name) || PLACE_KEYS.every((key) => was[key] === is[key]);
  });
  const gaugeNames = new Map(renamed.map(({ name }) => [name, renames.get(name)!]));
  const runNames = runRenames(before, after);
  if (gaugeNames.size + runNames.size === 0) return undefined;
  return (run) => {
    const stated = renamed
      .filter(({ name }) => !run.gaugeChannels.some(({ gauge }) => gauge === name))
      .map(({ name, channel = name }) => ({ gauge: name, channel }));
    return withNames({ ...run, gaugeChannels: [...run.gaugeChannels, ...stated] }, gaugeNames, runNames);
  };
}
