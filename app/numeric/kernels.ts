import code from './kernels.generated.json' with { type: 'json' };

/** What `assembly/` exports. An array is given as its byte offset in the module's memory. */
export interface Kernels {
  memory: { buffer: ArrayBuffer };
  applyLine(start: number, end: number, offset: number, slope: number): void;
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
  Memory: new (pages: { initial: number }) => object;
  Instance: new (module: object, imports: object) => { exports: Kernels };
};

const PAGE_BYTES = 65_536;
/** A line of the processor's cache. */
const ALIGNMENT = 64;
const GAP_BYTES = 9 * ALIGNMENT;
const aligned = (offset: number): number => Math.ceil(offset / ALIGNMENT) * ALIGNMENT;

let compiled: object | undefined;

export interface Areas<Name extends string> {
  kernels: Kernels;
  at: Record<Name, number>;
  doubles(name: Name): Float64Array;
}

function newKernels(bytes: number): Kernels {
  compiled ??= new WebAssembly.Module(Uint8Array.from(code));
  const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) });
  return new WebAssembly.Instance(compiled, { env: { memory } }).exports;
}

/**
 * Kernels with areas of these sizes in their memory. They are the `spare` ones if those have room. No memory is ever
 * grown: after that, V8 checks each access to any typed array of the thread.
 */
export function kernelsWith<Name extends string>(bytes: Record<Name, number>, spare?: Kernels): Areas<Name> {
  const at = {} as Record<Name, number>;
  // The first page holds the kernels' own tables.
  let end = PAGE_BYTES;
  // With a gap, areas whose size is a power of two do not compete for the same lines of the cache.
  for (const name in bytes) end = (at[name] = aligned(end) + GAP_BYTES) + bytes[name];
  const kernels = spare && spare.memory.buffer.byteLength >= end ? spare : newKernels(end);
  const { buffer } = kernels.memory;
  return {
    kernels,
    at,
    doubles: (name) => new Float64Array(buffer, at[name], bytes[name] / Float64Array.BYTES_PER_ELEMENT),
  };
}
