import type { Span } from '#app/presentation/plot.ts';
import { envelopeOf, type Pyramid } from '#app/recordings/pyramid.ts';
import { GAP_STEPS, rangeBetween } from './time-base.ts';

/** Points to draw a signal through: its samples, or where there are too many, the extremes of each pixel's worth. */
export interface Trace {
  /** Seconds, or sample numbers from zero when there is no time base. */
  x: Float64Array;
  y: Float64Array;
}

export interface TraceSource {
  values: Pyramid;
  sampleRate: number | null;
  times?: Pyramid | undefined;
  /** Seconds by which all its times are later. */
  start?: number | undefined;
  /** Only the peaks and valleys were kept, so long steps of time are no gaps. */
  keepsPeaks?: boolean;
}

/** Breaks the line at steps longer than `longest`. A point between two gaps keeps one line, or it could not be seen. */
function brokenAtGaps(x: readonly number[], y: readonly number[], longest: number): Trace {
  const isLong = (to: number): boolean => x[to]! - x[to - 1]! > longest;
  const isGap = (to: number): boolean => to > 1 && to < x.length - 1 && isLong(to) && !isLong(to - 1);
  return {
    x: Float64Array.from(x.flatMap((time, at) => (isGap(at) ? [(x[at - 1]! + time) / 2, time] : time))),
    y: Float64Array.from(y.flatMap((value, at) => (isGap(at) ? [NaN, value] : value))),
  };
}

/** The part within `span`, or all of it, with one more sample on each side so that the line reaches the edges. */
export function traceOf(
  { values, sampleRate, times, start: delay = 0, keepsPeaks }: TraceSource,
  span: Span | undefined,
  columns: number,
): Trace {
  const { length } = values.samples;
  const range = rangeBetween({ sampleRate, times: times?.samples, start: delay }, length, span?.min, span?.max);
  const [start, end] = [Math.max(0, range.start - 1), Math.min(length, range.end + 1)];
  const width = end - start <= 2 * columns ? Math.max(1, end - start) : columns;
  const envelope = envelopeOf(values, start, end, width);
  const timeEnvelope = times && envelopeOf(times, start, end, width);

  const [x, y]: [number[], number[]] = [[], []];
  envelope.min.forEach((min, column) => {
    const first = envelope.start + column * envelope.span;
    const last = Math.min(length, first + envelope.span) - 1;
    const from = timeEnvelope?.min[column] ?? first / (sampleRate ?? 1);
    const to = timeEnvelope?.max[column] ?? last / (sampleRate ?? 1);
    if (Number.isNaN(from)) return;
    const max = envelope.max[column]!;
    // Going on from the nearer extreme draws a falling line as a line, and not as a saw.
    const falls = (y.at(-1) ?? min) > (min + max) / 2;
    x.push(delay + from);
    y.push(falls ? max : min);
    if (first === last) return;
    x.push(delay + to);
    y.push(falls ? min : max);
  });
  if (times && sampleRate && !keepsPeaks) return brokenAtGaps(x, y, (GAP_STEPS * envelope.span) / sampleRate);
  return { x: Float64Array.from(x), y: Float64Array.from(y) };
}

/** The whole trace with a stretch of it replaced by a finer one, so that panning never runs off the edge of the data. */
export function withDetail(whole: Trace, detail: Trace | undefined): Trace {
  if (!detail?.x.length) return whole;
  const before = whole.x.findLastIndex((x) => x < detail.x[0]!) + 1;
  const after = whole.x.findLastIndex((x) => x <= detail.x.at(-1)!) + 1;
  const joined = (axis: keyof Trace): Float64Array =>
    Float64Array.from([...whole[axis].subarray(0, before), ...detail[axis], ...whole[axis].subarray(after)]);
  return { x: joined('x'), y: joined('y') };
}
