import {
  readsGauges,
  type RunKind,
  type RunSettings,
  transducerKinds,
  type TransducerRole,
  transducerRoles,
} from '#app/campaign/run.ts';
import { type Gauge, isPlaced, MOST_GAUGES } from '#app/gauges/gauge.ts';
import { listed } from '#app/text/words.ts';
import { findUnit } from '#app/units/find-unit.ts';
import { dimensionOf } from '#app/units/kinds.ts';
import { isKnownUnit } from '#app/units/title.ts';
import { distinctNames } from './distinct-names.ts';
import type { ChannelSummary, FileSummary } from './file-summary.ts';
import { joinFaults, useOf } from './join-files.ts';
import type { ChannelUse, Mapping } from './mapping.ts';
import { gaugeUse, matchChannels } from './match-channels.ts';
import { mayBeGauge, newGaugesFor } from './new-gauges.ts';

/** A channel under the name that it will have in the recording, and in the unit that it will be read in. */
export interface PlannedChannel extends ChannelSummary {
  index: number;
  use: ChannelUse;
  fileUnit: string;
}

/** The run that a file will become. */
export interface RunPlan {
  channels: PlannedChannel[];
  run: Pick<RunSettings, 'kind' | 'gaugeChannels' | TransducerRole>;
  /** For the test to gain, one for each channel of strain or stress that it has no gauge for. */
  newGauges: Gauge[];
  /** What must be said before the file can be imported. */
  needs: string[];
  advice: string[];
}

const NEEDED_ROLES: Record<RunKind, TransducerRole[]> = {
  dynamic: [],
  static: ['load'],
  rest: [],
  'ring-down': ['acceleration'],
  sine: ['load', 'displacement'],
};

function namesOf(items: readonly { name: string }[]): string {
  return listed(items.map(({ name }) => name));
}

function plannedChannels(
  { channels, files = [] }: FileSummary,
  gauges: readonly Gauge[],
  mapping: Mapping,
): PlannedChannel[] {
  const names = distinctNames(channels);
  const named = channels.map((channel, index) => ({ ...channel, name: names[index]!, index, fileUnit: channel.unit }));
  // A later file's copy of a channel is used only when the user says so.
  const copies = files.flatMap(({ repeats }) => repeats.map(({ copy }) => copy));
  const uses = matchChannels(named, gauges, mapping.channels, copies);
  return named.map((channel, index) => {
    const use = uses[index]!;
    const gauge = gauges.find((candidate) => gaugeUse(candidate) === use);
    // A run holds corrected units only for the channels that it uses.
    const typed = use === 'unused' ? '' : mapping.channels.find(({ name }) => name === channel.name)?.unit;
    const ofGauge = gauge && !isKnownUnit(channel.unit) && ((!channel.unit && gauge.unit) || mapping.gaugeUnit);
    return { ...channel, use, unit: typed || ofGauge || channel.unit };
  });
}

function isUsable({ use, unit }: PlannedChannel, gauges: readonly Gauge[]): boolean {
  const role = transducerRoles.find((candidate) => candidate === use);
  if (role) return findUnit(unit, dimensionOf(transducerKinds[role])) !== undefined;
  const calibration = gauges.find((gauge) => gaugeUse(gauge) === use)?.calibration;
  const isCalibrated = calibration !== undefined && calibration.method !== 'unit';
  return use === 'unused' || isCalibrated || (findUnit(unit, 'strain') ?? findUnit(unit, 'stress')) !== undefined;
}

/**
 * Only what differs from the test's own layout is stated, so that later changes to the layout reach this run too.
 * A gauge that is still just a channel is always stated, so that it keeps its channel when it gets its proper name.
 */
function gaugeChannelsOf(channels: readonly PlannedChannel[], gauges: readonly Gauge[]): RunSettings['gaugeChannels'] {
  return gauges.flatMap((gauge) => {
    const channel = channels.find(({ use }) => use === gaugeUse(gauge));
    if (!channel) return { gauge: gauge.name, channel: null };
    const unit = channel.unit === (gauge.unit || channel.fileUnit) ? undefined : channel.unit;
    return unit || !isPlaced(gauge) || channel.name !== (gauge.channel ?? gauge.name)
      ? { gauge: gauge.name, channel: channel.name, unit }
      : [];
  });
}

/** The channels with their uses, once those that are free have become gauges. */
function withNewGauges(
  summary: FileSummary,
  layout: readonly Gauge[],
  mapping: Mapping,
): Pick<RunPlan, 'channels' | 'newGauges'> {
  const before = plannedChannels(summary, layout, mapping);
  const offered = newGaugesFor(
    before,
    before.map(({ use }) => use),
    layout,
    mapping,
  );
  const channels = plannedChannels(summary, [...layout, ...offered], mapping);
  return { channels, newGauges: offered.filter((gauge) => channels.some(({ use }) => use === gaugeUse(gauge))) };
}

export function planRun(summary: FileSummary, layout: readonly Gauge[], mapping: Mapping): RunPlan {
  const { channels, newGauges } = withNewGauges(summary, layout, mapping);
  const gauges = [...layout, ...newGauges];
  const channelFor = (use: ChannelUse): PlannedChannel | undefined => channels.find((channel) => channel.use === use);
  const hasRate = channels.some(({ sampleRate }) => sampleRate !== null);
  const isStepped = summary.readAs.channelsIn === 'rows' || (!hasRate && channelFor('load'));
  const kind = mapping.kind ?? (isStepped ? 'static' : 'dynamic');
  const run: RunPlan['run'] = { kind, gaugeChannels: gaugeChannelsOf(channels, gauges) };
  for (const role of transducerRoles) {
    const channel = channelFor(role);
    if (channel)
      run[role] = { channel: channel.name, unit: channel.unit === channel.fileUnit ? undefined : channel.unit };
  }

  const unusable = channels.filter((channel) => !isUsable(channel, gauges));
  const [unitless, uncalibrated] = [unusable.filter(({ unit }) => !unit), unusable.filter(({ unit }) => unit)];
  const unrecorded = gauges.filter((gauge) => !channelFor(gaugeUse(gauge)));
  const passedOver = channels.filter(
    (channel) =>
      channel.use === 'unused' && mayBeGauge(channel) && !mapping.channels.some(({ name }) => name === channel.name),
  );
  const needs = [
    !hasRate && !readsGauges(kind) && 'The file has no time base. Give its sample rate.',
    gauges.length > MOST_GAUGES &&
      `A test holds at most ${MOST_GAUGES} gauges, and this file would make it ${gauges.length}.`,
    unitless.length > 0 && `The file gives no unit for ${namesOf(unitless)}. Type one.`,
    ...joinFaults(
      summary.files ?? [],
      useOf(
        run,
        channels.filter(({ use }) => use !== 'unused').map(({ name }) => name),
      ),
    ),
  ];
  const advice = [
    !hasRate &&
      kind === 'dynamic' &&
      'The file has no time base. Without a sample rate there is no duration or frequency.',
    ...NEEDED_ROLES[kind].map(
      (role) => !channelFor(role) && `This kind of run needs its ${role} channel. Say which it is.`,
    ),
    uncalibrated.length > 0 &&
      `Correct the unit of ${namesOf(uncalibrated)}, or add a calibration in the test afterwards.`,
    readsGauges(kind) &&
      unrecorded.length > 0 &&
      `No channel is matched to ${unrecorded.length > 1 ? 'gauges' : 'gauge'} ${namesOf(unrecorded)}.`,
    readsGauges(kind) &&
      newGauges.length > 0 &&
      passedOver.length > 0 &&
      `Not analysed, because the unit is not one of strain or stress: ${namesOf(passedOver)}. A gauge among them needs its unit or a calibration.`,
    readsGauges(kind) &&
      gauges.length === 0 &&
      'No channel is in a unit of strain or stress. Give the gauge unit, or make a channel a gauge under Use as.',
  ];
  const stated = (lines: (string | false)[]): string[] => lines.filter((line) => line !== false);
  return { channels, run, newGauges, needs: stated(needs), advice: stated(advice) };
}
