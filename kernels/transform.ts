// A vector holds one complex number: its real part, then its imaginary part.

function swapped(z: v128): v128 {
  return v128.shuffle<f64>(z, z, 1, 0);
}

/** Times the cosine and sine that stand at `twiddle`. */
function turned(z: v128, twiddle: usize): v128 {
  const sine = v128.xor(v128.load64_splat(twiddle, 8), f64x2(-0.0, 0));
  return f64x2.add(f64x2.mul(z, v128.load64_splat(twiddle)), f64x2.mul(swapped(z), sine));
}

/** Two halving steps in one pass, on each group of four quarters. They come out in the order 0, 2, 1, 3. */
function splitInFour(start: usize, end: usize, quarter: usize, twiddles: usize): void {
  for (let group = start; group < end; group += 4 * quarter) {
    for (let a = group, twiddle = twiddles; a < group + quarter; a += 16, twiddle += 48) {
      const b = a + quarter;
      const c = b + quarter;
      const d = c + quarter;
      const evenSum = f64x2.add(v128.load(a), v128.load(c));
      const evenGap = f64x2.sub(v128.load(a), v128.load(c));
      const oddSum = f64x2.add(v128.load(b), v128.load(d));
      const oddGapOverI = v128.xor(swapped(f64x2.sub(v128.load(b), v128.load(d))), f64x2(0, -0.0));
      v128.store(a, f64x2.add(evenSum, oddSum));
      v128.store(b, turned(f64x2.sub(evenSum, oddSum), twiddle + 16));
      v128.store(c, turned(f64x2.add(evenGap, oddGapOverI), twiddle));
      v128.store(d, turned(f64x2.sub(evenGap, oddGapOverI), twiddle + 32));
    }
  }
}

function splitInTwo(start: usize, end: usize): void {
  for (let at = start; at < end; at += 32) {
    const first = v128.load(at);
    const second = v128.load(at, 16);
    v128.store(at, f64x2.add(first, second));
    v128.store(at, f64x2.sub(first, second), 16);
  }
}

/**
 * Transforms `size` complex numbers by decimation in frequency, and adds the squared size of each line to `sums`, in
 * bit-reversed order. `work` has room for them, and `twiddles` holds those of each pass in turn.
 */
export function addPowers(size: usize, real: usize, imaginary: usize, twiddles: usize, sums: usize, work: usize): void {
  const end = work + 16 * size;
  for (let at: usize = 0; at < 8 * size; at += 16) {
    const x = v128.load(real + at);
    const y = v128.load(imaginary + at);
    v128.store(work + 2 * at, v128.shuffle<f64>(x, y, 0, 2));
    v128.store(work + 2 * at, v128.shuffle<f64>(x, y, 1, 3), 16);
  }
  let span = size;
  for (; span >= 4; span /= 4) {
    splitInFour(work, end, 4 * span, twiddles);
    twiddles += 12 * span;
  }
  if (span === 2) splitInTwo(work, end);
  for (let at = work; at < end; at += 32, sums += 16) {
    const first = f64x2.mul(v128.load(at), v128.load(at));
    const second = f64x2.mul(v128.load(at, 16), v128.load(at, 16));
    const squares = f64x2.add(v128.shuffle<f64>(first, second, 0, 2), v128.shuffle<f64>(first, second, 1, 3));
    v128.store(sums, f64x2.add(v128.load(sums), squares));
  }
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
