// Real and imaginary parts are in two arrays, `apart` bytes from each other. A vector holds a part of two neighbours.

/** Stores the numbers times the cosines and sines that stand at `twiddle`. */
function storeTurned(at: usize, apart: usize, real: v128, imaginary: v128, twiddle: usize): void {
  const cosine = v128.load(twiddle);
  const sine = v128.load(twiddle, 16);
  v128.store(at, f64x2.sub(f64x2.mul(real, cosine), f64x2.mul(imaginary, sine)));
  v128.store(at + apart, f64x2.add(f64x2.mul(imaginary, cosine), f64x2.mul(real, sine)));
}

/** Two halving steps in one pass, on each group of four quarters. They come out in the order 0, 2, 1, 3. */
function splitInFour(start: usize, end: usize, apart: usize, quarter: usize, twiddles: usize): void {
  for (let group = start; group < end; group += 4 * quarter) {
    for (let a = group, twiddle = twiddles; a < group + quarter; a += 16, twiddle += 96) {
      const b = a + quarter;
      const c = b + quarter;
      const d = c + quarter;
      const evenSumX = f64x2.add(v128.load(a), v128.load(c));
      const evenGapX = f64x2.sub(v128.load(a), v128.load(c));
      const oddSumX = f64x2.add(v128.load(b), v128.load(d));
      const oddGapX = f64x2.sub(v128.load(b), v128.load(d));
      const evenSumY = f64x2.add(v128.load(a + apart), v128.load(c + apart));
      const evenGapY = f64x2.sub(v128.load(a + apart), v128.load(c + apart));
      const oddSumY = f64x2.add(v128.load(b + apart), v128.load(d + apart));
      const oddGapY = f64x2.sub(v128.load(b + apart), v128.load(d + apart));
      v128.store(a, f64x2.add(evenSumX, oddSumX));
      v128.store(a + apart, f64x2.add(evenSumY, oddSumY));
      inline.always(storeTurned(b, apart, f64x2.sub(evenSumX, oddSumX), f64x2.sub(evenSumY, oddSumY), twiddle + 32));
      inline.always(storeTurned(c, apart, f64x2.add(evenGapX, oddGapY), f64x2.sub(evenGapY, oddGapX), twiddle));
      inline.always(storeTurned(d, apart, f64x2.sub(evenGapX, oddGapY), f64x2.add(evenGapY, oddGapX), twiddle + 64));
    }
  }
}

function firsts(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 0, 2);
}

function seconds(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 1, 3);
}

function power(real: v128, imaginary: v128): v128 {
  return f64x2.add(f64x2.mul(real, real), f64x2.mul(imaginary, imaginary));
}

/** The last one or two halving steps, which turn nothing, on each four numbers. Adds their squared sizes to `sums`. */
function addLastSplit(start: usize, end: usize, apart: usize, span: usize, sums: usize): void {
  for (let at = start; at < end; at += 32, sums += 32) {
    let lowX = v128.load(at);
    let highX = v128.load(at, 16);
    let lowY = v128.load(at + apart);
    let highY = v128.load(at + apart, 16);
    if (span === 4) {
      const gapX = f64x2.sub(lowX, highX);
      const gapY = f64x2.sub(lowY, highY);
      lowX = f64x2.add(lowX, highX);
      lowY = f64x2.add(lowY, highY);
      highX = v128.shuffle<f64>(gapX, gapY, 0, 3);
      highY = v128.shuffle<f64>(gapY, f64x2.neg(gapX), 0, 3);
    }
    const evenX = firsts(lowX, highX);
    const oddX = seconds(lowX, highX);
    const evenY = firsts(lowY, highY);
    const oddY = seconds(lowY, highY);
    const ofSums = power(f64x2.add(evenX, oddX), f64x2.add(evenY, oddY));
    const ofGaps = power(f64x2.sub(evenX, oddX), f64x2.sub(evenY, oddY));
    v128.store(sums, f64x2.add(v128.load(sums), firsts(ofSums, ofGaps)));
    v128.store(sums, f64x2.add(v128.load(sums, 16), seconds(ofSums, ofGaps)), 16);
  }
}

/** So many complex numbers and their twiddles fit in the processor's first cache. */
const CACHED_SIZE: usize = 512;

/**
 * Transforms `size` complex numbers in place by decimation in frequency, and adds the squared size of each line to `sums`,
 * in bit-reversed order. `size` is a power of two, from 4. `twiddles` holds those of each pass in turn.
 */
export function addPowers(size: usize, real: usize, apart: usize, twiddles: usize, sums: usize): void {
  const end = real + 8 * size;
  let span = size;
  for (; span > 4; span /= 4) {
    splitInFour(real, end, apart, 2 * span, twiddles);
    twiddles += 12 * span;
    if (span <= CACHED_SIZE) continue;
    for (let at: usize = 0; at < 8 * size; at += 2 * span) addPowers(span / 4, real + at, apart, twiddles, sums + at);
    return;
  }
  addLastSplit(real, end, apart, span, sums);
}

/**
 * Writes `length` values to `target` without their least-squares line, times the window. Stores the line's level at the
 * middle and its slope at `line`. A missing value makes both NaN.
 */
export function detrend(length: usize, values: usize, window: usize, target: usize, line: usize): void {
  const count = <f64>length;
  const middle = (count - 1) / 2;
  let sumY: f64 = 0;
  let sumXY: f64 = 0;
  for (let at: usize = 0, x = -middle; at < 8 * length; at += 8, x++) {
    sumY += load<f64>(values + at);
    sumXY += x * load<f64>(values + at);
  }
  const level = sumY / count;
  const slope = (12 * sumXY) / (count * (count * count - 1));
  store<f64>(line, level);
  store<f64>(line, slope, 8);
  const first = f64x2.splat(level - (slope * (count - 1)) / 2);
  const slopes = f64x2.splat(slope);
  for (let at: usize = 0, indices = f64x2(0, 1); at < 8 * length; at += 16) {
    const rest = f64x2.sub(f64x2.sub(v128.load(values + at), first), f64x2.mul(slopes, indices));
    v128.store(target + at, f64x2.mul(rest, v128.load(window + at)));
    indices = f64x2.add(indices, f64x2.splat(2));
  }
}
