/**
 * Sums the squared Fourier transforms of real segments, which is all that a spectrum needs. That is three times as
 * quick as a general transform, for two reasons. Two segments go through as the real and imaginary part of one, since
 * |A(k)|² + |B(k)|² = (|Z(k)|² + |Z(−k)|²) / 2. And the lines are summed in the bit-reversed order in which a
 * decimation in frequency leaves them, and sorted only once, at the end.
 */
export class PowerSum {
  private readonly parts: [real: Float64Array, imaginary: Float64Array];
  private readonly scrambled: Float64Array;
  private readonly twiddles: Float64Array[] = [];
  private held = 0;

  /** `size` is a power of two. */
  constructor(size: number) {
    this.parts = [new Float64Array(size), new Float64Array(size)];
    this.scrambled = new Float64Array(size);
    for (let span = size; span >= 4; span /= 4) this.twiddles.push(twiddlesFor(span));
  }

  /** Where to write the next segment, before calling `add`. */
  get segment(): Float64Array {
    return this.parts[this.held]!;
  }

  add(): void {
    if (++this.held === 2) this.transform();
  }

  /** For the lines from zero to half the sample rate. */
  finish(): Float64Array {
    if (this.held === 1) {
      this.parts[1].fill(0);
      this.transform();
    }
    const { scrambled } = this;
    const size = scrambled.length;
    const placeOf = new Int32Array(size);
    for (let line = 1; line < size; line++) placeOf[line] = (placeOf[line >> 1]! >> 1) | (line & 1 ? size >> 1 : 0);
    return new Float64Array(size / 2 + 1).map(
      (_, line) => (scrambled[placeOf[line]!]! + scrambled[placeOf[(size - line) % size]!]!) / 2,
    );
  }

  private transform(): void {
    const [real, imaginary] = this.parts;
    let span = real.length;
    for (const twiddles of this.twiddles) {
      splitInFour(real, imaginary, twiddles);
      span /= 4;
    }
    if (span === 2) this.parts.forEach(splitInTwo);
    addSquares(this.scrambled, real, imaginary);
    this.held = 0;
  }
}

const knownTwiddles = new Map<number, Float64Array>();

/** The cosine and sine of one, two and three times each angle of the first quarter of a turn backwards. */
function twiddlesFor(span: number): Float64Array {
  const twiddleAt = (_: number, index: number): number =>
    (index % 2 ? Math.sin : Math.cos)((-2 * Math.PI * Math.floor(index / 6) * (1 + ((index % 6) >> 1))) / span);
  if (!knownTwiddles.has(span)) knownTwiddles.set(span, new Float64Array(1.5 * span).map(twiddleAt));
  return knownTwiddles.get(span)!;
}

/** Two halving steps in one pass. The quarters come out in the order 0, 2, 1, 3. */
function splitInFour(real: Float64Array, imaginary: Float64Array, twiddles: Float64Array): void {
  const quarter = (twiddles.length / 6) | 0;
  for (let start = 0; start < real.length; start += 4 * quarter) {
    for (let a = start, at = 0; a < start + quarter; a++, at += 6) {
      const b = (a + quarter) | 0;
      const c = (b + quarter) | 0;
      const d = (c + quarter) | 0;
      const evenSumX = real[a]! + real[c]!;
      const evenSumY = imaginary[a]! + imaginary[c]!;
      const evenGapX = real[a]! - real[c]!;
      const evenGapY = imaginary[a]! - imaginary[c]!;
      const oddSumX = real[b]! + real[d]!;
      const oddSumY = imaginary[b]! + imaginary[d]!;
      const oddGapX = real[b]! - real[d]!;
      const oddGapY = imaginary[b]! - imaginary[d]!;
      real[a] = evenSumX + oddSumX;
      imaginary[a] = evenSumY + oddSumY;
      let x = evenSumX - oddSumX;
      let y = evenSumY - oddSumY;
      real[b] = x * twiddles[at + 2]! - y * twiddles[at + 3]!;
      imaginary[b] = x * twiddles[at + 3]! + y * twiddles[at + 2]!;
      x = evenGapX + oddGapY;
      y = evenGapY - oddGapX;
      real[c] = x * twiddles[at]! - y * twiddles[at + 1]!;
      imaginary[c] = x * twiddles[at + 1]! + y * twiddles[at]!;
      x = evenGapX - oddGapY;
      y = evenGapY + oddGapX;
      real[d] = x * twiddles[at + 4]! - y * twiddles[at + 5]!;
      imaginary[d] = x * twiddles[at + 5]! + y * twiddles[at + 4]!;
    }
  }
}

function splitInTwo(values: Float64Array): void {
  for (let index = 0; index < values.length; index += 2) {
    const second = values[index + 1]!;
    values[index + 1] = values[index]! - second;
    values[index]! += second;
  }
}

function addSquares(sums: Float64Array, real: Float64Array, imaginary: Float64Array): void {
  for (let index = 0; index < sums.length; index++)
    sums[index]! += real[index]! * real[index]! + imaginary[index]! * imaginary[index]!;
}
