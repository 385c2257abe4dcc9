import type { Samples } from '#app/recordings/recording.ts';
import { blocksOf, roomFor } from '#app/recordings/samples.ts';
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
let room: Float64Array | undefined;

/** The signal in this thread's memory, until the next is held. */
function held(samples: Samples): Samples {
  if (samples.length > MOST_HELD) return samples;
  room ??= roomFor(MOST_HELD);
  const values = samples.read(0, samples.length, room);
  return { length: values.length, read: (start, count) => values.subarray(start, start + count) };
}

/** Two passes, because the gate of the cycle count is the standard deviation that the first one finds. */
export function measureSignal(
  samples: Samples,
  sampleRate: number | null,
  { onBlock, onProgress }: MeasureObservers = {},
): SignalMeasures {
  let done = 0;
  const source = held(samples);
  const pass = (visit: (block: Float64Array) => void): void => {
    for (const block of blocksOf(source)) {
      visit(block);
      done += block.length;
      onProgress?.(done / (2 * samples.length));
    }
  };

  const statisticsAccumulator = new StatisticsAccumulator();
  pass((block) => {
    const summary = statisticsAccumulator.push(block);
    onBlock?.(block, summary);
  });
  const statistics = statisticsAccumulator.finish();
  if (!sampleRate || !statistics?.deviation) return { statistics, spectrum: null, cycleFrequencies: null };

  const spectrum = new SpectrumAccumulator(sampleRate, segmentsFor(samples.length, sampleRate));
  const cycleFrequencies = new CycleFrequencyAccumulator(sampleRate, statistics.deviation);
  pass((block) => {
    spectrum.push(block);
    cycleFrequencies.push(block);
  });
  return { statistics, spectrum: spectrum.finish(), cycleFrequencies: cycleFrequencies.finish() };
}
