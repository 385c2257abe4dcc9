import { aligned } from '#app/campaign/channels/align.ts';
import type { ChannelPlan } from '#app/campaign/channels/channel-plan.ts';
import { openChannel, type OpenChannel } from '#app/campaign/channels/open-channel.ts';
import { UserError } from '#app/errors/user-error.ts';
import { findFlatPeak, findSilence } from '#app/gauges/cross-check/alone.ts';
import { crossCheck, type Place } from '#app/gauges/cross-check/cross-check.ts';
import type { Departure } from '#app/gauges/cross-check/departures.ts';
import type { Relation } from '#app/gauges/cross-check/relation.ts';
import { sketchOf } from '#app/gauges/cross-check/sketch.ts';
import { timeAt, type Period } from '#app/signals/time-base.ts';
import type { StepContext } from './step.ts';

export interface ComparedChannel {
  /** Of a gauge, or the role of a transducer. */
  name: string;
  place: Place;
  plan: ChannelPlan;
}

export interface GaugeWitness extends Relation {
  name: string;
  isGauge: boolean;
}

export interface GaugeFault extends Omit<Departure, 'rows'> {
  /** Each reaches to the sound readings on either side of it. */
  periods: Period[];
  /** Of the run. */
  share: number;
}

/** One gauge against the other channels of its run. */
export interface GaugeComparison {
  name: string;
  /** The closest relation first. */
  witnesses: GaugeWitness[];
  /** The worst first. Without a witness, they may also be real. */
  faults: GaugeFault[];
}

/** In a static run, friction changes a gauge's level or slope by up to this share between loading and unloading. */
const WIDEST_LOOP = 0.3;

/** A channel that cannot be opened is reported where it is measured. */
function openIfPossible({ plan }: ComparedChannel, context: StepContext): OpenChannel | undefined {
  try {
    const channel = openChannel(context.recording(plan.recordingId), plan);
    return channel.samples.length > 0 ? channel : undefined;
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

/** The first and last row of each group of consecutive ones. */
function spansOf(rows: readonly number[]): [number, number][] {
  const firsts = rows.filter((row, index) => rows[index - 1] !== row - 1);
  const lasts = rows.filter((row, index) => rows[index + 1] !== row + 1);
  return firsts.map((first, index) => [first, lasts[index]!]);
}

/** Sets the gauges of a run against each other and its transducers, and each one without a witness against itself. */
export function compareGauges(
  { channels: given, isDynamic }: { channels: ComparedChannel[]; isDynamic: boolean },
  context: StepContext,
): GaugeComparison[] {
  const opened = given.flatMap((member) => {
    const channel = openIfPossible(member, context);
    return channel ? [{ ...member, channel }] : [];
  });
  const isTimed = opened.some(({ channel }) => channel.timeBase.sampleRate);
  const members = opened.filter(({ channel }) => !isTimed || channel.timeBase.sampleRate);
  if (members.length === 0) return [];
  const { samples, times } = aligned(members.map(({ channel }) => channel));
  const { indices, columns } = sketchOf(samples, context.progress);
  // Where only peaks are kept, a row may stand for a sample or for half a cycle.
  const keepsPeaks = context.recording(members[0]!.plan.recordingId).info.keeps === 'peaks';
  const extent = (first: number, last: number): number =>
    keepsPeaks ? timeAt(times, last) - timeAt(times, first) : last + 1 - first;
  const faultOf = ({ rows, ...departure }: Departure): GaugeFault => {
    const ranges = spansOf(rows).map(
      ([first, last]) => [(indices[first - 1] ?? -1) + 1, (indices[last + 1] ?? times.length) - 1] as const,
    );
    return {
      ...departure,
      periods: ranges.map(([first, last]) => ({ start: timeAt(times, first), end: timeAt(times, last) })),
      share: ranges.reduce((total, [first, last]) => total + extent(first, last), 0) / extent(0, times.length - 1),
    };
  };
  const checks = crossCheck(
    columns,
    members.map(({ place }) => place),
  );
  return checks.flatMap(({ witnesses, departures }, column) => {
    const { name, place } = members[column]!;
    if (!place) return [];
    const values = columns[column]!;
    const isHysteresis = ({ kind, size, isSure }: Departure): boolean =>
      !isDynamic &&
      !isSure &&
      ((kind === 'drifting' && Math.abs(size) < WIDEST_LOOP * witnesses[0]!.span) ||
        (kind === 'loose' && size > 1 - WIDEST_LOOP));
    const alone =
      isDynamic && witnesses.length === 0 ? [findFlatPeak(values, indices, samples[column]!), findSilence(values)] : [];
    return {
      name,
      witnesses: witnesses.map(({ column: other, ...relation }) => ({
        ...relation,
        name: members[other]!.name,
        isGauge: members[other]!.place !== null,
      })),
      faults: [
        ...departures.filter((departure) => !isHysteresis(departure)),
        ...alone.filter((found) => found !== undefined),
      ].map(faultOf),
    };
  });
}
