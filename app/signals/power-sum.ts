import { type Areas, type Kernels, kernelsWith } from '#app/numeric/kernels.ts';

/** Those of the last sum that was finished. */
let spareKernels: Kernels | undefined;

/**
 * Sums the squared Fourier transforms of real segments, which is all that a spectrum needs. That is several times as
 * quick as a general transform, for two reasons. Two segments go through as the real and imaginary part of one, since
 * |A(k)|² + |B(k)|² = (|Z(k)|² + |Z(−k)|²) / 2. And the lines are summed in the bit-reversed order in which a
 * decimation in frequency leaves them, and sorted only once, at the end.
 */
export class PowerSum {
  /** Where to write the samples that `taper` takes. Like `segment`, it is this sum's only until `finish`. */
  readonly samples: Float64Array;
  private readonly areas: Areas<'samples' | 'window' | 'line' | 'real' | 'imaginary' | 'twiddles' | 'sums'>;
  private readonly size: number;
  private held = 0;

  /** `size` is a power of two, from 4. The window is no longer. */
  constructor(size: number, window: Float64Array) {
    const [bytes, twiddles] = [size * window.BYTES_PER_ELEMENT, twiddlesFor(size)];
    const sizes = {
      samples: window.byteLength,
      window: window.byteLength,
      line: 16,
      real: bytes,
      imaginary: bytes,
      twiddles: twiddles.byteLength,
      sums: bytes,
    };
    const { doubles } = (this.areas = kernelsWith(sizes, spareKernels));
    spareKernels = undefined;
    doubles('window').set(window);
    doubles('twiddles').set(twiddles);
    doubles('sums').fill(0);
    this.samples = doubles('samples');
    this.size = size;
  }

  /** Where to write the next segment, before calling `add`. */
  get segment(): Float64Array {
    return this.areas.doubles(this.held === 0 ? 'real' : 'imaginary');
  }

  /** Makes the segment of the samples less their least-squares line, times the window. A missing sample makes the line NaN. */
  taper(): { level: number; slope: number } {
    const { segment, samples, areas } = this;
    areas.kernels.detrend(samples.length, areas.at.samples, areas.at.window, segment.byteOffset, areas.at.line);
    segment.fill(0, samples.length);
    const [level = NaN, slope = NaN] = areas.doubles('line');
    return { level, slope };
  }

  add(): void {
    if (++this.held < 2) return;
    const { real, imaginary, twiddles, sums } = this.areas.at;
    this.areas.kernels.addPowers(this.size, real, imaginary - real, twiddles, sums);
    this.held = 0;
  }

  /** For the lines from zero to half the sample rate. Call it once, after the last segment. */
  finish(): Float64Array {
    if (this.held === 1) {
      this.segment.fill(0);
      this.add();
    }
    spareKernels = this.areas.kernels;
    return unscrambled(this.areas.doubles('sums'));
  }
}

function bitReversals(size: number): Int32Array {
  const reversed = new Int32Array(size);
  for (let line = 1; line < size; line++) reversed[line] = (reversed[line >> 1]! >> 1) | (line & 1 ? size >> 1 : 0);
  return reversed;
}

let placeOf: Int32Array = new Int32Array(0);

function unscrambled(sums: Float64Array): Float64Array {
  const size = sums.length;
  if (placeOf.length !== size) placeOf = bitReversals(size);
  const power = new Float64Array(size / 2 + 1);
  for (let line = 0; line < power.length; line++)
    power[line] = (sums[placeOf[line]!]! + sums[placeOf[(size - line) % size]!]!) / 2;
  return power;
}

const knownTwiddles = new Map<number, Float64Array>();

/** For each pass and each two angles of the first quarter of a turn backwards: the cosines and sines of 1, 2 and 3 times both. */
function twiddlesFor(size: number): Float64Array {
  if (knownTwiddles.has(size)) return knownTwiddles.get(size)!;
  const twiddles = new Float64Array(2 * size);
  for (let span = size, start = 0; span > 4; start += 1.5 * span, span /= 4) {
    for (let index = 0; index < 0.75 * span; index++) {
      const [step, times] = [Math.floor(index / 3), index % 3];
      const angle = (-2 * Math.PI * step * (1 + times)) / span;
      const at = start + 12 * (step >> 1) + 4 * times + (step & 1);
      twiddles[at] = Math.cos(angle);
      twiddles[at + 2] = Math.sin(angle);
    }
  }
  knownTwiddles.set(size, twiddles);
  return twiddles;
}
