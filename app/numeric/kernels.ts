import code from './kernels.generated.json' with { type: 'json' };

/** What `kernels/` exports. An array is given as its byte offset in the module's memory. */
export interface Kernels {
  memory: { buffer: ArrayBuffer; grow(pages: number): void };
  firstFreeByte: { value: number };
  addUp(start: number, end: number, tally: number): void;
  addSquares(start: number, end: number, mean: number, sum: number): number;
  addSteps(start: number, end: number, tally: number): void;
  findBeyond(start: number, end: number, reach: number, low: number, high: number): number;
  followToTurn(start: number, end: number, sign: number, gate: number, tally: number): number;
  addPowers(size: number, real: number, apart: number, twiddles: number, sums: number): void;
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
const GAP_BYTES = 9 * ALIGNMENT;
const aligned = (offset: number): number => Math.ceil(offset / ALIGNMENT) * ALIGNMENT;

let compiled: object | undefined;

/** The kernels with a memory of their own. */
export function newKernels(): Kernels {
  compiled ??= new WebAssembly.Module(Uint8Array.from(code));
  return new WebAssembly.Instance(compiled).exports;
}

export interface Areas<Name extends string> {
  at: Record<Name, number>;
  doubles(name: Name): Float64Array;
}

/** Areas of these sizes in the kernels' memory, in place of any that were laid out before. */
export function layOut<Name extends string>({ memory, firstFreeByte }: Kernels, bytes: Record<Name, number>): Areas<Name> {
  const at = {} as Record<Name, number>;
  let end = firstFreeByte.value;
  // With a gap, areas whose size is a power of two do not compete for the same lines of the cache.
  for (const name in bytes) end = (at[name] = aligned(end) + GAP_BYTES) + bytes[name];
  const lacking = end - memory.buffer.byteLength;
  if (lacking > 0) memory.grow(Math.ceil(lacking / PAGE_BYTES));
  const { buffer } = memory;
  return { at, doubles: (name) => new Float64Array(buffer, at[name], bytes[name] / Float64Array.BYTES_PER_ELEMENT) };
}
