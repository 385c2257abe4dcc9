import type { Samples } from '#app/recordings/recording.ts';
import { blocksOf } from '#app/recordings/samples.ts';
import { measureSignal, type MeasureObservers, type SignalMeasures } from './measure-signal.ts';

/** By the trapezoid rule, over the steps that have a value at both ends. Undefined when there is none. */
function meanOverTime(samples: Samples, times: Samples): number | undefined {
  let [start, area, seconds, value, time] = [0, 0, 0, NaN, NaN];
  for (const block of blocksOf(samples)) {
    const moments = times.read(start, block.length);
    for (let index = 0; index < block.length; index++) {
      const step = moments[index]! - time;
      const part = (step * (value + block[index]!)) / 2;
      if (!Number.isNaN(part)) {
        area += part;
        seconds += step;
      }
      value = block[index]!;
      time = moments[index]!;
    }
    start += block.length;
  }
  return seconds > 0 ? area / seconds : undefined;
}

/**
 * Takes the place of `measureSignal` for a recording that keeps only peaks. The shape of its cycles is not known, so it
 * has no RMS and no spectrum, and in its mean each cycle counts as midway between its peak and its valley.
 */
export function measurePeaks(samples: Samples, times: Samples, observers?: MeasureObservers): SignalMeasures {
  const { statistics, ...others } = measureSignal(samples, null, observers);
  const mean = meanOverTime(samples, times);
  return {
    ...others,
    statistics: statistics && { ...statistics, mean: mean ?? statistics.mean, rms: NaN, deviation: NaN },
  };
}
