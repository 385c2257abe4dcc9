import { type Kernels, kernelsWith } from '#app/numeric/kernels.ts';

/** Of text at a time. */
const WINDOW_BYTES = 128 * 1024;
/** The kernel reads this far past the last byte of a number. */
const OVERREAD = 32;

let spareKernels: Kernels | undefined;

export interface BareRows {
  /** Where each row ends, from the start of the text. */
  ends: Uint32Array;
  column(index: number): Float64Array;
}

/**
 * The first rows of `text` that are nothing but short numbers between separators, as most of a logger's file is. This is
 * four times as quick as reading them cell by cell, and gives the same doubles. The arrays hold until the next call.
 */
export function scanBareRows(
  text: Buffer,
  form: { separator: number; mark: number; columns: number },
  most: number,
): BareRows {
  const { separator, mark, columns } = form;
  const window = text.subarray(0, WINDOW_BYTES);
  // Odd, so that the columns do not compete for the same lines of the processor's cache.
  const stride = Math.min(most, Math.ceil(window.length / (2 * columns))) | 9;
  const sizes = { text: window.length + OVERREAD, values: 8 * stride * columns, ends: 4 * stride };
  const { kernels, at } = kernelsWith(sizes, spareKernels);
  spareKernels = kernels;
  const { buffer } = kernels.memory;
  new Uint8Array(buffer, at.text, window.length + OVERREAD).fill(0, window.length).set(window);
  const rows = kernels.scanRows(at.text, separator, mark, columns, Math.min(most, stride), at.values, stride, at.ends);
  return {
    ends: new Uint32Array(buffer, at.ends, rows),
    column: (index) => new Float64Array(buffer, at.values + 8 * stride * index, rows),
  };
}
