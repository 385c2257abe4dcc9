import { groups } from 'd3-array';
import { margins } from '#app/margins/margins.ts';
import type { SampleRange } from '#app/signals/time-base.ts';
import type { Surveyed } from './channel.ts';
import type { Found } from './fault.ts';
import type { Witness } from './relation.ts';

export interface Spike extends SampleRange {
  height: number;
  isGlitch?: true;
}

/** Bends on each side that show how the spring itself moves there. */
const BESIDE = 4;
/** The samples around a spike's first one that it takes to judge it. */
export const SPIKE_REACH = margins.widestSpike + BESIDE + 2;

/** How far each of some samples lies from the line between the two beside them. */
function heightsOf(values: Float64Array, { start, end }: SampleRange): number[] {
  const [before = values[end]!, after = before] = [values[start - 1], values[end]];
  const heights: number[] = [];
  for (let at = start; at < end; at++)
    heights.push(values[at]! - before - ((after - before) * (at - start + 1)) / (end - start + 1));
  return heights;
}

/** A spike leaves the curve by far more than the curve bends, and the curve then goes on as if it had not been. */
export function spikeAt(values: Float64Array, start: number): Spike | undefined {
  const stepTo = (at: number): number => values[at]! - values[at - 1]!;
  const leap = Math.abs(stepTo(start) - stepTo(start - 1));
  if (!(leap > margins.spikeClearance * Math.abs(stepTo(start - 1) - stepTo(start - 2)))) return undefined;
  for (let end = start + 1; end <= start + margins.widestSpike; end++) {
    const bridge = (values[end]! - values[start - 1]!) / (end - start + 1);
    let bend = Math.max(Math.abs(bridge - stepTo(start - 1)), Math.abs(stepTo(end + 1) - bridge));
    for (let away = 1; away <= BESIDE; away++) {
      const [before, after] = [start - away, end + away + 1];
      bend = Math.max(bend, Math.abs(stepTo(before) - stepTo(before - 1)) || 0);
      bend = Math.max(bend, Math.abs(stepTo(after) - stepTo(after - 1)) || 0);
    }
    const heights = heightsOf(values, { start, end });
    if (heights.every((height) => Math.abs(height) > margins.spikeClearance * bend))
      return { start, end, height: tallest(heights) };
  }
  return undefined;
}

const tallest = (heights: number[]): number => heights.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a), 0);

export function heightIn({ recorded }: Surveyed, { start, end }: SampleRange): number {
  const first = Math.max(0, start - 1);
  return tallest(heightsOf(recorded.read(first, end + 1 - first), { start: start - first, end: end - first }));
}

function causeOf(spike: Spike, witnesses: readonly Witness[]): (Found & { kind: 'spiking' })['cause'] {
  if (witnesses.length === 0) return 'lone';
  const jumps = witnesses.map(({ channel, slope }) => {
    const share = heightIn(channel, spike) / spike.height;
    const isEqual = channel.place !== null && Math.abs(share - 1) < margins.equalJumps;
    return { isEqual, isUnlike: Math.abs(slope - 1) > 2 * margins.equalJumps, explained: slope * share };
  });
  const gauges = jumps.filter((_, at) => witnesses[at]!.channel.place);
  const isEqualInAll = gauges.every(({ isEqual }) => isEqual) && gauges.some(({ isUnlike }) => isUnlike);
  return isEqualInAll || jumps.every(({ explained }) => explained < margins.borneOut) ? 'electrical' : 'borne-out';
}

export function notableSpikes({ spikes, span, meanStep, resolution }: Surveyed): Spike[] {
  const least = Math.max(
    margins.notableChange * span,
    margins.spikeClearance * meanStep,
    margins.abruptStep * resolution,
  );
  return spikes.filter(({ height }) => Math.abs(height) > least);
}

/** A jump of several samples is a real shock, unless the witnesses show it to be electrical. */
export function findSpikes(all: readonly Spike[], witnesses: readonly Witness[]): Found[] {
  return groups(all, (spike) => causeOf(spike, witnesses)).flatMap(([cause, spikes]) => {
    const ranges = spikes.filter(
      ({ start, end, isGlitch }) => cause === 'electrical' || (end - start === 1 && !isGlitch),
    );
    return ranges.length > 0 ? [{ kind: 'spiking', cause, ranges }] : [];
  });
}
