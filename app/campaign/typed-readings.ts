import { channelNameOf } from '#app/campaign/channels/channel-name.ts';
import { UserError } from '#app/errors/user-error.ts';
import { gaugeSchema } from '#app/gauges/gauge-schema.ts';
import { listed } from '#app/text/words.ts';
import { unusedRunName, withRunAt } from './edit-runs.ts';
import type { Readings, Typing } from './readings-schema.ts';
import { runSchema } from './run-schema.ts';
import { type Run, typedChannels } from './run.ts';
import type { Test } from './test.ts';

/** An empty sheet for the gauges of the layout, or one that corrects a run. */
export function startTyping({ gauges, runs }: Test, run?: Run): Typing {
  const names = gauges.map(({ name }) => name);
  if (!run?.readings) {
    const steps = [{ load: 0, gauges: {} }, { gauges: {} }];
    return { name: unusedRunName(runs, 'Static'), isZeroed: true, unit: 'µε', channels: names, steps };
  }
  const { unit, channels, steps } = run.readings;
  const lacking = gauges.filter((gauge) => !channels.includes(channelNameOf(run, gauge) ?? gauge.name));
  return {
    runId: run.id,
    name: run.name,
    isZeroed: run.processing.zero !== undefined,
    unit,
    channels: [...new Set([...channels, ...lacking.map(({ name }) => name)])],
    steps: steps.map((step) => ({ ...step, gauges: { ...step.gauges } })),
  };
}

/** Without the rows and the gauges that are empty. Throws where they could not be a static run. */
export function finishedReadings({ unit, channels: all, steps: rows, isZeroed }: Typing): Readings {
  const channels = all.filter((name) => rows.some(({ gauges }) => Object.hasOwn(gauges, name)));
  const isRead = ({ gauges, deflection }: Readings['steps'][number]): boolean =>
    deflection !== undefined || channels.some((name) => Object.hasOwn(gauges, name));
  const unloaded = rows.findIndex((row) => isRead(row) && row.load === undefined);
  if (unloaded >= 0) throw new UserError(`Reading ${unloaded + 1} has no load. Type it, or delete that row.`);
  const steps = rows.filter(isRead);
  if (new Set(steps.map(({ load }) => load)).size < 2) throw new UserError('Type the readings at two loads or more.');
  const unzeroed = channels.filter((name) => isZeroed && !Object.hasOwn(rows[0]!.gauges, name));
  if (unzeroed.length > 0)
    throw new UserError(
      `The first reading is the zero, and gauge ${listed(unzeroed)} has none. Type it, also if it is 0.`,
    );
  return { unit, channels, steps };
}

/** The readings as the channels of a recording. */
export function channelsOfReadings({
  unit,
  channels,
  steps,
}: Readings): { name: string; unit: string; values: number[] }[] {
  const all = [
    { ...typedChannels.load, values: steps.map(({ load }) => load ?? NaN) },
    { ...typedChannels.displacement, values: steps.map(({ deflection }) => deflection ?? NaN) },
    ...channels.map((name) => ({ name, unit, values: steps.map(({ gauges }) => gauges[name] ?? NaN) })),
  ];
  return all.filter(({ values }) => values.some(Number.isFinite));
}

/** The test once what is being typed is a run, with this recording of it. A gauge that the layout lacks is added. */
export function withTypedRun({ typing, ...test }: Test, readings: Readings, recordingId: string): Test {
  const { runId, name, isZeroed } = typing!;
  const before = test.runs.find(({ id }) => id === runId);
  const channelOf = (gauge: Test['gauges'][number]): string => {
    const known = before && channelNameOf(before, gauge);
    return known && before.readings?.channels.includes(known) ? known : gauge.name;
  };
  const added = readings.channels
    .filter((channel) => !before?.readings?.channels.includes(channel))
    .filter((channel) => !test.gauges.some((gauge) => gauge.name === channel))
    .map((channel) => gaugeSchema.parse({ name: channel }));
  const gauges = [...test.gauges, ...added];
  const baseline = { state: isZeroed && readings.steps[0]!.load === 0 ? 'free' : undefined };
  const base =
    before ?? runSchema.parse({ id: recordingId, recordingId, name: name || 'Static', kind: 'static', baseline });
  const hasDeflection = readings.steps.some(({ deflection }) => deflection !== undefined);
  const run: Run = {
    ...base,
    recordingId,
    readings,
    load: base.load ?? { channel: typedChannels.load.name },
    displacement: hasDeflection ? (base.displacement ?? { channel: typedChannels.displacement.name }) : undefined,
    gaugeChannels: gauges.map((gauge) =>
      readings.channels.includes(channelOf(gauge))
        ? { gauge: gauge.name, channel: channelOf(gauge), unit: readings.unit }
        : { gauge: gauge.name, channel: null },
    ),
    processing: { ...base.processing, zero: isZeroed ? (base.processing.zero ?? { reading: 1 }) : undefined },
  };
  const unrecorded = added.map((gauge) => ({ gauge: gauge.name, channel: null }));
  const runs = test.runs.map((each) =>
    each === before ? run : { ...each, gaugeChannels: [...each.gaugeChannels, ...unrecorded] },
  );
  return before ? { ...test, gauges, runs } : withRunAt({ ...test, gauges, runs }, run, runs.length);
}
