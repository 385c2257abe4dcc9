import { kernelsWith } from './kernels.ts';

/** A part stays in the processor's first cache. */
const PART_LENGTH = 2048;
const DOUBLE = Float64Array.BYTES_PER_ELEMENT;

/** The kernels that go through samples, with room for a part of them and for four running figures. */
class SampleKernels {
  private readonly areas = kernelsWith({ part: DOUBLE * (PART_LENGTH + 1), tally: DOUBLE * 4 });
  private readonly part = this.areas.doubles('part');
  readonly kernels = this.areas.kernels;
  readonly tally = this.areas.doubles('tally');
  readonly tallyAt = this.areas.at.tally;

  /**
   * Copies the values in, a part at a time, and gives the bytes that each takes and the index of its first value. Each part
   * starts with the last `overlap` values of the one before.
   */
  eachPart(values: Float64Array, overlap: number, visit: (start: number, end: number, first: number) => void): void {
    const { part, areas } = this;
    for (let first = 0; first + overlap < values.length; first += PART_LENGTH - overlap) {
      const length = Math.min(PART_LENGTH, values.length - first);
      part.set(length === values.length ? values : values.subarray(first, first + length));
      part[length] = NaN;
      visit(areas.at.part, areas.at.part + DOUBLE * length, first);
    }
  }

  /** The present part, as a kernel has left it. */
  partUpTo(end: number): Float64Array {
    return this.part.subarray(0, (end - this.areas.at.part) / DOUBLE);
  }
}

let shared: SampleKernels | undefined;

/** All callers of a thread share them, so they keep nothing from one call to the next. */
export function sampleKernels(): SampleKernels {
  return (shared ??= new SampleKernels());
}
