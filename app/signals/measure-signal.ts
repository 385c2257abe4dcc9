import type { Samples } from '#app/recordings/recording.ts';
import { blocksOf } from '#app/recordings/samples.ts';
import type { Summary } from '#app/recordings/summary.ts';
import { type CycleFrequencies, CycleFrequencyAccumulator } from './cycle-frequency.ts';
import { segmentsFor, type Spectrum, SpectrumAccumulator } from './spectrum.ts';
import { type SignalStatistics, StatisticsAccumulator } from './statistics.ts';

/** Each part is null when the signal is too short or too flat to have it, or has no sample rate. */
export interface SignalMeasures {
  statistics: SignalStatistics | null;
  spectrum: Spectrum | null;
  cycleFrequencies: CycleFrequencies | null;
}

export interface MeasureObservers {
  /** Gets every block once and in order, for another count over the same samples. It must not change them. */
  onBlock?(block: Float64Array, summary: Summary): void;
  /** Gets the share done, from 0 to 1, and may throw to cancel. */
  onProgress?(share: number): void;
}

/** A signal of up to this many samples, 16 MB, is read once for both passes. */
const MOST_HELD = 2 ** 21;
let room = new Float64Array(0);

/** Room in this thread's memory for a signal, until the next is held. */
function roomToHold({ length }: Samples): Float64Array | undefined {
  if (length > MOST_HELD) return undefined;
  if (room.length < length) room = new Float64Array(length);
  return room.subarray(0, length);
}

/**
 * Two passes, because the gate of the cycle count is the standard deviation that the first one finds. The second finds
 * frequencies, in `evenSamples`.
 */
export function measureSignal(
  samples: Samples,
  sampleRate: number | null,
  { onBlock, onProgress }: MeasureObservers = {},
  evenSamples = samples,
): SignalMeasures {
  let done = 0;
  const held = evenSamples === samples ? roomToHold(samples) : undefined;
  const pass = (source: Samples, visit: (block: Float64Array) => void): void => {
    for (const block of blocksOf(source)) {
      visit(block);
      done += block.length;
      onProgress?.(done / (samples.length + evenSamples.length));
    }
  };

  const statisticsAccumulator = new StatisticsAccumulator();
  pass(samples, (block) => {
    held?.set(block, done);
    const summary = statisticsAccumulator.push(block);
    onBlock?.(block, summary);
  });
  const statistics = statisticsAccumulator.finish();
  if (!sampleRate || !statistics?.deviation) return { statistics, spectrum: null, cycleFrequencies: null };

  const spectrum = new SpectrumAccumulator(sampleRate, segmentsFor(evenSamples.length, sampleRate));
  const cycleFrequencies = new CycleFrequencyAccumulator(sampleRate, statistics.deviation);
  const again: Samples = held
    ? { length: held.length, read: (start, count) => held.subarray(start, start + count) }
    : evenSamples;
  pass(again, (block) => {
    spectrum.push(block);
    cycleFrequencies.push(block);
  });
  return { statistics, spectrum: spectrum.finish(), cycleFrequencies: cycleFrequencies.finish() };
}
