import { greatest, least, max, mean, median, min, pairs, range } from 'd3-array';
import { margins } from '#app/margins/margins.ts';
import { medianOf } from '#app/numeric/median.ts';
import { isLoad, samplesIn, type Sketch, spreadOf, type Surveyed } from './channel.ts';
import type { Correction, Found } from './fault.ts';
import { type Moments, moveTogether, relationOver, type Witness } from './relation.ts';
import { turningRow } from './spring-signs.ts';

// Sound gauges keep no one ratio. Friction, a helper leaf, a stop and braking all change it, but then it comes back.
// So each part of a run is set against the earlier ones, and a change counts only if it lasts to the end.
//
//   response against a witness   1.0  1.0  0.8  1.0  1.0  0.6  0.6   –   0.6
//                                          mechanics      lasts (– is a part with nothing to compare)

/** For each part: the share of its first response that a channel has left, and how far its level has moved. */
interface Course {
  gains: (number | undefined)[];
  shifts: (number | undefined)[];
}

/** The level is seen to turn within this many rows of a jump. */
const NEAR_ROWS = 16;

const swingOf = ({ otherSquares, count }: Moments): number => Math.sqrt(otherSquares / count) || 0;

/** Friction makes the response depend on the amplitude, so only parts of like amplitude and load are compared. */
function gainsOf({ parts, channel }: Witness): Course['gains'] {
  const large = margins.largeSwing * max(parts, swingOf)!;
  const isAlike = (a: Moments, b: Moments): boolean => {
    const [less, more] = [Math.min(swingOf(a), swingOf(b)), Math.max(swingOf(a), swingOf(b))];
    return more < margins.likeSwing * less && Math.abs(a.other - b.other) < more;
  };
  // A damper's force is out of phase with the stress, so the load is fitted to the gauge, which leaves that force out.
  const responseOf = (part: Moments): number =>
    isLoad(channel) && moveTogether(part)
      ? part.ownSquares / Math.abs(part.products)
      : Math.sqrt(part.ownSquares / part.otherSquares);
  const known: { part: Moments; gain: number }[] = [];
  return parts.map((part) => {
    if (part.isOneWay) return undefined;
    const alike = known.filter((earlier) => isAlike(earlier.part, part));
    const gains = alike.map((earlier) => (earlier.gain * responseOf(part)) / responseOf(earlier.part));
    const gain = gains.every(Number.isNaN) ? undefined : medianOf(gains);
    if (moveTogether(part)) known.push({ part, gain: gain ?? median(known.slice(-3), (earlier) => earlier.gain) ?? 1 });
    // Noise and other motion add to a response, so where the two do not move together only a deep fall means anything.
    return moveTogether(part) || (gain! < margins.lostResponse && swingOf(part) > large) ? gain : undefined;
  });
}

/** Where the witness has gone to another level, the channel's level has moved only if neither slope explains it. */
function shiftsOf({ parts, slope, wholeSlope }: Witness): Course['shifts'] {
  const first = parts.find(({ count }) => count > 2)!;
  return parts.map(({ count, own, other }) => {
    const shifts = [slope, wholeSlope].map((each) => own - first.own - each * (other - first.other));
    return count > 2 ? medianOf([0, ...shifts]) : undefined;
  });
}

/** The first of the parts at the end that all show a change in one direction. The number of parts if there is none. */
function lastsFrom(values: readonly (number | undefined)[], directionOf: (value: number) => number): number {
  const last = values.findLast((value) => value !== undefined);
  const direction = last === undefined ? 0 : directionOf(last);
  if (direction === 0) return values.length;
  const lastOther = values.findLastIndex((value) => value !== undefined && directionOf(value) !== direction);
  return values.findIndex((value, part) => part > lastOther && value !== undefined);
}

/** From the part before `from`, in which the change may have begun. A part that has no figure takes the next one's. */
function correctionOf(own: Surveyed, { parts, rows }: Sketch, from: number, { gains, shifts }: Course): Correction {
  const onwards = (values: Course['gains'], part: number): number | undefined =>
    values.slice(Math.max(part, from)).find((value) => value !== undefined) ??
    values.findLast((value) => value !== undefined);
  const late = range(Math.max(0, from - 1), parts.length).flatMap((part) => {
    const { start, end } = parts[part]!;
    const [centre, removed] = [mean(own.column.subarray(start, end)), own.removedAt(rows[(start + end) >> 1]!)];
    if (centre === undefined) return [];
    const [gain, shift] = [Math.min(1, onwards(gains, part) ?? 1), onwards(shifts, part) ?? 0];
    const ends = own.partExtremes[part]!.map((extreme) => centre - removed - shift + (extreme - centre) / gain);
    return { gain, shift, ends };
  });
  const ends = late.flatMap((part) => part.ends);
  return {
    since: Math.max(0, from - 1) / parts.length,
    gain: median(late, ({ gain }) => gain) ?? 1,
    shift: greatest(late, ({ shift }) => Math.abs(shift))?.shift ?? 0,
    extremes: [min(ends) ?? 0, max(ends) ?? 0],
  };
}

const lateRange = (sketch: Sketch, from: number): Found['ranges'] => [
  samplesIn(sketch, { start: sketch.parts[from]!.start, end: sketch.rows.length }),
];

/**
 * A channel disagrees if it has left every witness, or every transducer as when all gauges fail alike.
 * Its relations are then given again, from the parts before that.
 */
export function findDisagreement(
  own: Surveyed,
  witnesses: readonly Witness[],
  sketch: Sketch,
): { found: Found[]; witnesses: Witness[] } {
  const count = sketch.parts.length;
  const courses = witnesses.map((witness) => ({ witness, gains: gainsOf(witness), shifts: shiftsOf(witness) }));
  const ofTransducers = courses.filter(({ witness }) => !witness.channel.place);
  const agreedFrom = (jury: typeof courses, values: keyof Course, directionOf: (value: number) => number): number => {
    const froms = jury.map((course) => lastsFrom(course[values], directionOf));
    return froms.includes(count) ? count : (froms[0] ?? count);
  };
  const directionOf = (shift: number): number =>
    Math.sign(shift) * +(Math.abs(shift) > margins.lastingShift * own.span);
  // The load takes in friction and the damper, so on its own it shows only a deep loss, with several parts on each side.
  const lostAgainst = (jury: typeof courses): number => {
    if (jury.some((course) => !ofTransducers.includes(course)))
      return agreedFrom(jury, 'gains', (gain) => +(gain < 1 - margins.lastingLoss));
    const from = agreedFrom(jury, 'gains', (gain) => +(gain < margins.belowOther));
    const isSeenOften = (gains: Course['gains'] = []): boolean => gains.filter((gain) => gain !== undefined).length > 1;
    return isSeenOften(jury[0]?.gains.slice(0, from)) && isSeenOften(jury[0]?.gains.slice(from)) ? from : count;
  };
  const verdicts = [courses, ofTransducers].map((jury) => ({
    closest: jury[0],
    lostFrom: lostAgainst(jury),
    movedFrom: agreedFrom(jury, 'shifts', directionOf),
  }));
  const { closest, lostFrom, movedFrom } =
    verdicts.find((each) => each.lostFrom < count) ?? least(verdicts, (each) => each.movedFrom)!;
  const from = Math.min(lostFrom, movedFrom);
  if (!closest || from === count) return { found: [], witnesses: [...witnesses] };
  const course = { gains: lostFrom < count ? closest.gains : [], shifts: movedFrom < count ? closest.shifts : [] };
  const correction = correctionOf(own, sketch, from, course);
  return {
    found: [
      { kind: 'disagreeing', witness: closest.witness.channel.name, ...correction, ranges: lateRange(sketch, from) },
    ],
    witnesses: witnesses.flatMap((each) => {
      const early = relationOver(each.parts.slice(0, Math.max(0, from - 1)));
      return (early ?? lostFrom === count) ? { ...each, ...early } : [];
    }),
  };
}

/**
 * A drift that all gauges share shows only where the spring rests at both ends of a run. It moves the level all the way
 * through, which loading or unloading at one end does not.
 */
export function findDrift(own: Surveyed, column: Float64Array, sketch: Sketch): Found[] {
  const { parts } = sketch;
  const ends = [parts[0]!, parts.at(-1)!];
  if (parts.length < 3 || ends.some((part) => spreadOf(column, part) > margins.restingSwing * own.span)) return [];
  const levels = parts.map(({ start, end }) => mean(column.subarray(start, end)));
  const drift = levels.at(-1)! - levels[0]!;
  const halfway = (median(levels)! - levels[0]!) / drift;
  if (!(Math.abs(drift) > margins.lastingShift * own.span && Math.abs(halfway - 0.5) < 1 / 3)) return [];
  const shifts = parts.map((_, part) => (drift * (part + 1)) / (parts.length - 1));
  return [{ kind: 'drifting', ...correctionOf(own, sketch, 0, { gains: [], shifts }), ranges: lateRange(sketch, 0) }];
}

/** No load leaves a spring in one sample. The amplifier has been zeroed again, or switched to another range. */
export function findJump(own: Surveyed, sketch: Sketch): Found[] {
  const { column, samples, span } = own;
  const row = turningRow(column);
  const [before = 0, after = 0] = [mean(column.subarray(0, row)), mean(column.subarray(row))];
  const shift = after - before;
  if (Math.abs(shift) < margins.jump * span || Math.abs(after) > Math.abs(before)) return [];
  const { start, end } = samplesIn(sketch, { start: Math.max(0, row - NEAR_ROWS), end: row + NEAR_ROWS });
  const leap = max(pairs(samples.read(start, end - start), (a, b) => (b - a) / shift)) ?? 0;
  if (leap < 1 / 2 || leap * Math.abs(shift) < margins.abruptStep * own.meanStep) return [];
  const gain = after / before > margins.notableChange ? after / before : 1;
  const late = sketch.parts.findIndex((part) => part.start >= row);
  const ends = own.partExtremes.slice(late).flat().filter(Number.isFinite);
  const [low = 0, high = 0] = [min(ends), max(ends)].map(
    (each = after) => before + (each - after) / gain - own.removedAt(start),
  );
  return [
    { kind: 'jumping', since: row / column.length, gain, shift, extremes: [low, high], ranges: [{ start, end }] },
  ];
}
