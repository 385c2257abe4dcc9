import { UserError } from '#app/errors/user-error.ts';
import { LineFit } from '#app/numeric/line-fit.ts';
import type { Samples } from '#app/recordings/recording.ts';
import { blocksOf } from '#app/recordings/samples.ts';
import { formatNumber, formatPlain } from '#app/units/format-number.ts';
import { lowPass } from './low-pass.ts';
import { selectedRanges, spliced } from './parts.ts';
import { type Processing, type Selection, selectsPart } from './processing.ts';
import { meanStep, removeSpikes } from './spikes.ts';
import { rangeBetween, requireRate, sliceOf, timeAt, timesOf, type SampleRange, type TimeBase } from './time-base.ts';

/** What it takes a pass over the whole signal to find. Given back to `processSignal`, it spares that pass. */
export interface Corrections {
  step: number | undefined;
  line: Line | undefined;
}

export interface ProcessedSignal {
  /** The samples in the window and in no cut, computed as they are read. */
  samples: Samples;
  /** Where they lie in the recording. */
  ranges: SampleRange[];
  corrections: Corrections;
  /** How many samples were replaced as spikes, once all have been read. */
  spikesRemoved(): number;
}

interface Trace {
  samples: Samples;
  times: Samples;
}

interface Point {
  time: number;
  value: number;
}

interface Line {
  through: Point;
  slope: number;
}

function sliceTrace({ samples, times }: Trace, range: SampleRange): Trace {
  return { samples: sliceOf(samples, range), times: sliceOf(times, range) };
}

function forEachValid({ samples, times }: Trace, visit: (time: number, value: number) => void): void {
  let start = 0;
  for (const block of blocksOf(samples)) {
    const blockTimes = times.read(start, block.length);
    for (let index = 0; index < block.length; index++) {
      if (!Number.isNaN(block[index])) visit(blockTimes[index]!, block[index]!);
    }
    start += block.length;
  }
}

/** Undefined when no sample is valid. */
function centroidOf(trace: Trace): Point | undefined {
  let [count, times, values] = [0, 0, 0];
  forEachValid(trace, (time, value) => {
    count++;
    times += time;
    values += value;
  });
  return count > 0 ? { time: times / count, value: values / count } : undefined;
}

function stretchOf(timeBase: TimeBase, length: number, name: string, start = 0, end?: number): SampleRange {
  if (!timeBase.times) requireRate(timeBase, `The ${name}`);
  const range = rangeBetween(timeBase, length, start, end);
  if (range.end > range.start || length === 0) return range;
  const duration = formatNumber(timeAt(timesOf(timeBase, length), length - 1));
  throw new UserError(
    `The ${name} from ${formatPlain(start)} s holds no sample: the recording lasts ${duration} s. Move it or clear it.`,
  );
}

/** The drift's slope in units a second, and the time at which it has not yet added anything. */
function measureDrift(trace: Trace, drift: NonNullable<Processing['drift']>): { slope: number; since: number } {
  const { length } = trace.samples;
  const [first, last] = [timeAt(trace.times, 0), timeAt(trace.times, length - 1)];
  if (drift.method === 'least-squares') {
    const fit = new LineFit();
    forEachValid(trace, (time, value) => fit.add(time, value));
    return { slope: fit.line()?.slope ?? 0, since: first };
  }
  if (2 * drift.rest >= last - first) {
    throw new UserError(
      `Drift removal needs ${formatPlain(drift.rest)} s of rest at each end, but only ${formatNumber(last - first)} s ` +
        'are analysed. Shorten the rest, or widen the window.',
    );
  }
  const restBetween = (from: number, to: number): Point | undefined =>
    centroidOf(sliceTrace(trace, rangeBetween({ sampleRate: length / (last - first), ...trace }, length, from, to)));
  const [before, after] = [restBetween(first, first + drift.rest), restBetween(last - drift.rest, last)];
  if (!before || !after) return { slope: NaN, since: first };
  return { slope: (after.value - before.value) / (after.time - before.time), since: before.time };
}

export const lineAt = ({ through, slope }: Line, time: number): number => through.value + slope * (time - through.time);

function subtractLine({ samples, times }: Trace, line: Line): Samples {
  return {
    length: samples.length,
    read(start, count, room) {
      const values = samples.read(start, count, room);
      const blockTimes = times.read(start, count);
      for (let index = 0; index < values.length; index++) {
        values[index]! -= lineAt(line, blockTimes[index]!);
      }
      return values;
    },
  };
}

function analysedRanges(timeBase: TimeBase, length: number, selection: Selection): SampleRange[] {
  if (!selectsPart(selection) || length === 0) return [{ start: 0, end: length }];
  const { window } = selection;
  stretchOf(timeBase, length, window ? 'time window' : 'cut', window?.start, window?.end);
  const ranges = selectedRanges(timeBase, length, selection);
  if (ranges.length > 0) return ranges;
  throw new UserError('The cuts leave no sample to analyse. Shorten them, or delete the run.');
}

function zeroRange(timeBase: TimeBase, length: number, zero: NonNullable<Processing['zero']>): SampleRange {
  if (!('reading' in zero)) return stretchOf(timeBase, length, 'zero period', zero.start, zero.end);
  if (zero.reading <= length) return { start: zero.reading - 1, end: zero.reading };
  throw new UserError(`The zero is reading ${zero.reading}, but there are only ${length}. Choose another or clear it.`);
}

/** The line that drift removal and zeroing take off `analysed`, which is the window of `whole` after filtering. */
function measureLine(whole: Trace, analysed: Trace, timeBase: TimeBase, processing: Processing): Line | undefined {
  const { drift, zero } = processing;
  if ((!drift && !zero) || analysed.samples.length === 0) return undefined;
  if (drift?.method === 'ends' && !timeBase.times) requireRate(timeBase, 'Drift removal');
  const { slope, since } = drift ? measureDrift(analysed, drift) : { slope: 0, since: 0 };
  if (!zero) return { slope, through: { time: since, value: 0 } };
  const stretch = sliceTrace(whole, zeroRange(timeBase, whole.samples.length, zero));
  return { slope, through: centroidOf(stretch) ?? { time: 0, value: NaN } };
}

/**
 * Applies spike removal, the filter, the window and the cuts, drift removal and the zero, in that order. The filter comes before the
 * window because it leaves the very ends of its input unfiltered. Drift removal tilts the signal about its zero or its
 * start, and so keeps the mean stress. A channel with no valid sample where its zero or drift is measured has no known
 * level, and reads as missing throughout.
 */
export function processSignal(
  raw: Samples,
  timeBase: TimeBase,
  processing: Processing = {},
  known?: Corrections,
): ProcessedSignal {
  const { spikes, lowPass: filter } = processing;
  const ranges = analysedRanges(timeBase, raw.length, processing);
  const step = spikes && (known?.step ?? meanStep(spliced(raw, ranges)));
  const despiked = spikes && removeSpikes(raw, spikes.threshold, step!, ranges);
  const whole: Trace = { samples: despiked?.samples ?? raw, times: timesOf(timeBase, raw.length) };
  const filtered = filter
    ? lowPass(whole.samples, requireRate(timeBase, 'The low-pass filter'), filter.cutoff, filter.order)
    : whole.samples;
  const [samples, times] = [spliced(filtered, ranges), spliced(whole.times, ranges)];
  const line = known?.line ?? measureLine(whole, { samples, times }, timeBase, processing);
  return {
    samples: line ? subtractLine({ samples, times }, line) : samples,
    ranges,
    corrections: { step, line },
    spikesRemoved: () => despiked?.replaced() ?? 0,
  };
}
