import { greatest } from 'd3-array';
import { margins } from '#app/margins/margins.ts';
import type { Samples } from '#app/recordings/recording.ts';
import type { SampleRange } from '#app/signals/time-base.ts';
import { isLoad, LONGEST_TABLE, samplesIn, type Sketch, type Surveyed } from './channel.ts';
import type { Found } from './fault.ts';
import type { Witness } from './relation.ts';
import type { Extreme } from './survey.ts';

/** The samples on each side of a peak that are looked at. */
const REACH = 2048;
const FEWEST_ON_TOP = 3;
/** A top is looked for at each of these depths, as shares of the range, since its noise is not known. */
const DEPTHS = [0.001, 0.003, 0.01, 0.02];

const depthAt = ({ span, resolution, valid }: Surveyed, share: number): number =>
  Math.max(share * span, valid < LONGEST_TABLE ? 0 : resolution);

const extremeOf = (channel: Surveyed, sign: number): Extreme => (sign > 0 ? channel.high : channel.low);

/** Readings, with a factor that makes the extreme in question the greatest. */
type Turned = (index: number) => number;

const turned =
  (values: Float64Array, factor: number): Turned =>
  (index) =>
    factor * values[index]!;

function highestOf(values: Float64Array, factor: number): number {
  let at = -1;
  let highest = -Infinity;
  for (let index = 0; index < values.length; index++)
    if (factor * values[index]! > highest) highest = factor * values[(at = index)]!;
  return at;
}

/** Related channels have their peaks at the same few samples. */
const looked = new WeakMap<Samples, Map<number, Float64Array>>();

function around({ samples }: Surveyed, at: number): { values: Float64Array; middle: number } {
  const start = Math.max(0, at - REACH);
  const known = looked.get(samples) ?? looked.set(samples, new Map()).get(samples)!;
  const values = known.get(start) ?? known.set(start, samples.read(start, 2 * REACH)).get(start)!;
  return { values, middle: at - start };
}

function topAround(reading: Turned, middle: number, floor: number): SampleRange | undefined {
  let [start, end] = [middle, middle];
  while (reading(end) >= floor) end++;
  while (end > middle && reading(start - 1) >= floor) start--;
  return end - start >= FEWEST_ON_TOP ? { start, end } : undefined;
}

/** Twice as far from its middle, a round peak has fallen four times as far. One that is cut off has fallen much further. */
function isCutOff(own: Surveyed, sign: number): boolean {
  const { value, at } = extremeOf(own, sign);
  const { values, middle } = around(own, at);
  return DEPTHS.some((share) => {
    const depth = depthAt(own, share);
    const top = topAround(turned(values, sign), middle, value - depth);
    if (!top || top.end - top.start === FEWEST_ON_TOP) return false;
    const half = Math.ceil((top.end - top.start) / 2);
    const beside = [values[top.start - half] ?? values[0], values[top.end - 1 + half] ?? values.at(-1)];
    return beside.every((reading) => value - sign * reading! > margins.cutOffPeak * depth);
  });
}

/** `beyond` is how much further the witness says that the channel should have gone. */
type Top = SampleRange & { beyond: number };

/** The top on which a channel is where its witness has its peak, if the witness was well below that at both ends of it. */
function topWhileRising(
  [reading, seen]: [Turned, Turned],
  { middle, length }: { middle: number; length: number },
  own: Surveyed,
  top: number,
): Top | undefined {
  for (const share of DEPTHS) {
    const depth = depthAt(own, share);
    const found = topAround(reading, middle, top - depth);
    // One that begins the run is a rest. One that ends it has only its beginning to be judged by.
    if (!found || found.start === 0) continue;
    const ends = found.end < length ? [found.start, found.end - 1] : [found.start];
    const further = seen(middle) - Math.max(...ends.map(seen));
    if (further > Math.max(margins.faintChange * own.span, margins.railCrowding * depth))
      return { ...found, beyond: further + depth };
  }
  return undefined;
}

/** A short top shows only in the samples, and a long one only in the sketch. */
function flatWhileRising(own: Surveyed, sign: number, { channel, slope }: Witness, sketch: Sketch): Top | undefined {
  const [{ value }, { at }] = [extremeOf(own, sign), extremeOf(channel, sign * slope)];
  const { values, middle } = around(own, at);
  // A shock at the witness's peak has been taken out of this channel as a spike.
  if (own.recorded !== own.samples && sign * own.recorded.read(at, 1)[0]! > value) return undefined;
  const near = turned(around(channel, at).values, sign * slope);
  const short = topWhileRising([turned(values, sign), near], { middle, length: values.length }, own, value);
  if (short) return { ...short, start: at - middle + short.start, end: at - middle + short.end };
  const [seen, { length }] = [turned(channel.column, sign * slope), channel.column];
  const long = topWhileRising(
    [turned(own.column, sign), seen],
    { middle: highestOf(channel.column, sign * slope), length },
    own,
    value,
  );
  return long && { ...long, ...samplesIn(sketch, long) };
}

/** The end of a converter's range is read far more often than the step below it. A peak of the spring is not. */
function isRail({ count, nextCount, longestHold }: Extreme, own: Surveyed, keepsPeaks: boolean): boolean {
  return (
    own.resolution < margins.faintChange * own.span &&
    count >= margins.railCrowding * (nextCount + 1) &&
    (!keepsPeaks || longestHold >= FEWEST_ON_TOP)
  );
}

/**
 * Peaks that are cut off. Only an exact rail is surely the channel's fault: a top that is flat but for its noise may be an
 * amplifier at its end, or a leaf on a stop. In a static run readings are held on purpose, so it takes a witness.
 */
export function findFlatPeaks(
  own: Surveyed,
  witnesses: readonly Witness[],
  sketch: Sketch,
  { isDynamic, keepsPeaks }: { isDynamic: boolean; keepsPeaks: boolean },
): Found[] {
  const isLoadAlone = witnesses.every(({ channel }) => isLoad(channel));
  // A witness that is flat too shows a stop, unless it is a gauge that reads the same and so meets the same end of its range.
  const hasOnlyTwins = witnesses.every(
    ({ channel, slope }) => channel.place && Math.abs(slope - 1) < margins.notableChange,
  );
  return [1, -1].flatMap((sign): Found[] => {
    const extreme = extremeOf(own, sign);
    // A channel that comes down to its zero rests there.
    if (Math.abs(extreme.value) < margins.faintChange * own.span) return [];
    const tops = witnesses.flatMap((witness) => {
      const top = flatWhileRising(own, sign, witness, sketch);
      return top ? { top, witness: witness.channel } : [];
    });
    // On a bump stop the load goes on while the spring does not, so the load is not believed against the others.
    const shown =
      isLoadAlone || tops.some(({ witness }) => !isLoad(witness)) ? greatest(tops, ({ top }) => top.beyond) : undefined;
    const ranges = [shown?.top ?? { start: extreme.at, end: extreme.at + extreme.longestHold }];
    const isRest = extreme.at === 0 || extreme.count === extreme.longestHold;
    // With noise below its steps, a channel also reads one value wherever the spring dwells.
    const mayDwell =
      own.hasGentleHolds && !hasOnlyTwins && !(shown && shown.top.beyond > margins.notableChange * own.span);
    if (isRail(extreme, own, keepsPeaks) && !mayDwell && (shown ?? (isDynamic && !isRest)))
      return [{ kind: 'saturated', ranges }];
    if (!shown && !(isDynamic && hasOnlyTwins && isCutOff(own, sign))) return [];
    const [level, beyond] = [
      sign * extreme.value - own.removedAt(extreme.at),
      shown ? shown.top.beyond / own.span : null,
    ];
    return [{ kind: 'flat', level, witness: shown?.witness.name, beyond, ranges }];
  });
}
