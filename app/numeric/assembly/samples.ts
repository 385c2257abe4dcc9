// Each takes two samples at a time, so its caller puts a NaN after the last. Sums are added in the order of the samples.

function addBoth(sum: f64, pair: v128): f64 {
  return sum + f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/** A comparison gives −1 in each lane where it holds. */
function countOf(comparisons: v128): f64 {
  return <f64>-(i64x2.extract_lane(comparisons, 0) + i64x2.extract_lane(comparisons, 1));
}

/** Makes each sample `offset` + `slope` × itself. */
export function applyLine(start: usize, end: usize, offset: f64, slope: f64): void {
  const offsets = f64x2.splat(offset);
  const slopes = f64x2.splat(slope);
  for (let at = start; at < end; at += 16) v128.store(at, f64x2.add(offsets, f64x2.mul(slopes, v128.load(at))));
}

/** Carries on the minimum, maximum, sum and count of the valid samples, which stand at `tally`. */
export function addUp(start: usize, end: usize, tally: usize): void {
  let min = v128.load64_splat(tally);
  let max = v128.load64_splat(tally, 8);
  let sum = load<f64>(tally, 16);
  let valid = i64x2.splat(0);
  for (let at = start; at < end; at += 16) {
    const pair = v128.load(at);
    const isValid = f64x2.eq(pair, pair);
    min = f64x2.pmin(min, pair);
    max = f64x2.pmax(max, pair);
    sum = addBoth(sum, v128.and(pair, isValid));
    valid = i64x2.add(valid, isValid);
  }
  store<f64>(tally, Math.min(f64x2.extract_lane(min, 0), f64x2.extract_lane(min, 1)));
  store<f64>(tally, Math.max(f64x2.extract_lane(max, 0), f64x2.extract_lane(max, 1)), 8);
  store<f64>(tally, sum, 16);
  store<f64>(tally, load<f64>(tally, 24) + countOf(valid), 24);
}

/** Adds the square of each valid sample's distance from `mean` to `sum`. */
export function addSquares(start: usize, end: usize, mean: f64, sum: f64): f64 {
  const means = f64x2.splat(mean);
  for (let at = start; at < end; at += 16) {
    const distance = f64x2.sub(v128.load(at), means);
    const square = f64x2.mul(distance, distance);
    sum = addBoth(sum, v128.and(square, f64x2.eq(square, square)));
  }
  return sum;
}

/**
 * For each three valid samples in a row, carries on four figures at `tally`: the sum of the squared second step, that of
 * the squared change of step, their count, and the count of those that reverse.
 */
export function addSteps(start: usize, end: usize, tally: usize): void {
  const zero = f64x2.splat(0);
  let sums = v128.load(tally);
  let valid = zero;
  let reversals = zero;
  for (let at = start; at + 16 < end; at += 16) {
    const middle = v128.load(at, 8);
    const before = f64x2.sub(middle, v128.load(at));
    const step = f64x2.sub(v128.load(at, 16), middle);
    const both = f64x2.add(step, before);
    const isValid = f64x2.eq(both, both);
    const bend = f64x2.sub(step, before);
    const steps = v128.and(f64x2.mul(step, step), isValid);
    const bends = v128.and(f64x2.mul(bend, bend), isValid);
    sums = f64x2.add(f64x2.add(sums, v128.shuffle<f64>(steps, bends, 0, 2)), v128.shuffle<f64>(steps, bends, 1, 3));
    valid = i64x2.add(valid, isValid);
    reversals = i64x2.add(reversals, v128.and(f64x2.lt(f64x2.mul(step, before), zero), isValid));
  }
  v128.store(tally, sums);
  store<f64>(tally, load<f64>(tally, 16) + countOf(valid), 16);
  store<f64>(tally, load<f64>(tally, 24) + countOf(reversals), 24);
}

/**
 * Where the first three samples start whose middle one is a peak that may rise above `high`, or a valley that may fall
 * below `low`, by `reach` times their bend. It is `end` if there are none.
 */
export function findBeyond(start: usize, end: usize, reach: f64, low: f64, high: f64): usize {
  const reaches = f64x2.splat(reach);
  const lows = f64x2.splat(low);
  const highs = f64x2.splat(high);
  for (let at = start; at + 16 < end; at += 16) {
    const before = v128.load(at);
    const middle = v128.load(at, 8);
    const after = v128.load(at, 16);
    const bend = f64x2.sub(f64x2.sub(f64x2.add(middle, middle), before), after);
    const furthest = f64x2.add(middle, f64x2.mul(reaches, bend));
    const isAbove = f64x2.gt(furthest, highs);
    const isBelow = f64x2.lt(furthest, lows);
    if (!v128.any_true(v128.or(isAbove, isBelow))) continue;
    const isPeak = v128.and(f64x2.ge(middle, before), f64x2.ge(middle, after));
    const isValley = v128.and(f64x2.le(middle, before), f64x2.le(middle, after));
    const found = i64x2.bitmask(v128.or(v128.and(isAbove, isPeak), v128.and(isBelow, isValley)));
    if (found) return at + 8 * ctz(found);
  }
  return end;
}

/**
 * Follows a signal that rises, or falls if `sign` is −1, until it has turned back by `gate` from its extreme or is missing.
 * Returns where that is, or `end`. `tally` holds the extreme times the sign, and then where it was first reached, if it moved.
 */
export function followToTurn(start: usize, end: usize, sign: f64, gate: f64, tally: usize): usize {
  let extreme = v128.load64_splat(tally);
  let extremeAt: usize = 0;
  let at = start;
  // Without a branch for a new extreme, which noise would make hard to predict.
  for (; at < end; at += 8) {
    const value = sign * load<f64>(at);
    const reached = f64x2.extract_lane(extreme, 0);
    if (!(reached - value < gate)) break;
    extremeAt = select<usize>(at, extremeAt, value > reached);
    extreme = f64x2.pmax(extreme, f64x2.splat(value));
  }
  v128.store64_lane(tally, extreme, 0);
  store<f64>(tally, <f64>extremeAt, 8);
  return at;
}
