import { kernelsWith } from '#app/numeric/kernels.ts';

/**
 * Sums the squared Fourier transforms of real segments, which is all that a spectrum needs. That is several times as
 * quick as a general transform, for two reasons. Two segments go through as the real and imaginary part of one, since
 * |A(k)|² + |B(k)|² = (|Z(k)|² + |Z(−k)|²) / 2. And the lines are summed in the bit-reversed order in which a
 * decimation in frequency leaves them, and sorted only once, at the end.
 */
export class PowerSum {
  private readonly parts: [real: Float64Array, imaginary: Float64Array];
  private readonly scrambled: Float64Array;
  private held = 0;

  /** `size` is a power of two. */
  constructor(size: number) {
    this.parts = [new Float64Array(size), new Float64Array(size)];
    this.scrambled = new Float64Array(size);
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
    const { parts, scrambled } = this;
    const { length: size, byteLength: bytes } = scrambled;
    const twiddles = twiddlesFor(size);
    const { kernels, at, doubles } = kernelsWith({
      real: bytes,
      imaginary: bytes,
      twiddles: twiddles.byteLength,
      sums: bytes,
      work: 2 * bytes,
    });
    doubles('real').set(parts[0]);
    doubles('imaginary').set(parts[1]);
    doubles('twiddles').set(twiddles);
    doubles('sums').set(scrambled);
    kernels.addPowers(size, at.real, at.imaginary, at.twiddles, at.sums, at.work);
    scrambled.set(doubles('sums'));
    this.held = 0;
  }
}

const knownTwiddles = new Map<number, Float64Array>();

/** For each pass: the cosine and sine of one, two and three times each angle of the first quarter of a turn backwards. */
function twiddlesFor(size: number): Float64Array {
  if (knownTwiddles.has(size)) return knownTwiddles.get(size)!;
  const twiddles = new Float64Array(2 * size);
  for (let span = size, at = 0; span >= 4; span /= 4) {
    for (let index = 0; index < 0.75 * span; index++) {
      const angle = (-2 * Math.PI * Math.floor(index / 3) * (1 + (index % 3))) / span;
      twiddles[at++] = Math.cos(angle);
      twiddles[at++] = Math.sin(angle);
    }
  }
  knownTwiddles.set(size, twiddles);
  return twiddles;
}
