import code from './kernels.generated.json' with { type: 'json' };

/** What `kernels/` exports. An array is given as its byte offset in the module's memory. */
interface Kernels {
  memory: { buffer: ArrayBuffer; grow(pages: number): void };
  firstFreeByte: { value: number };
  addPowers(size: number, real: number, imaginary: number, twiddles: number, sums: number, work: number): void;
  detrend(length: number, values: number, window: number, target: number, line: number): void;
  scanRows(
    text: number,
    separator: number,
    mark: number,
    columns: number,
    most: number,
    target: number,
    stride: number,
    ends: number,
  ): number;
}

// Every host has it, but the language's own types do not.
declare const WebAssembly: {
  Module: new (code: Uint8Array) => object;
  Instance: new (module: object) => { exports: Kernels };
};

const PAGE_BYTES = 65_536;
/** A line of the processor's cache. */
const ALIGNMENT = 64;
const aligned = (offset: number): number => Math.ceil(offset / ALIGNMENT) * ALIGNMENT;

let kernels: Kernels | undefined;

/** The kernels, and areas of these sizes in their memory. All callers of a thread share it, so it keeps nothing. */
export function kernelsWith<Name extends string>(
  bytes: Record<Name, number>,
): { kernels: Kernels; at: Record<Name, number>; doubles: (name: Name) => Float64Array } {
  kernels ??= new WebAssembly.Instance(new WebAssembly.Module(Uint8Array.from(code))).exports;
  const at = {} as Record<Name, number>;
  let end = kernels.firstFreeByte.value;
  for (const name in bytes) end = (at[name] = aligned(end)) + bytes[name];
  const lacking = end - kernels.memory.buffer.byteLength;
  if (lacking > 0) kernels.memory.grow(Math.ceil(lacking / PAGE_BYTES));
  const { buffer } = kernels.memory;
  return {
    kernels,
    at,
    doubles: (name) => new Float64Array(buffer, at[name], bytes[name] / Float64Array.BYTES_PER_ELEMENT),
  };
}
