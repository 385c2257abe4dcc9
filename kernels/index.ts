// AssemblyScript, for the few loops in which SIMD matters most. `npm run kernels` compiles it into the core.
export { scanRows } from './rows';
export { addPowers, detrend } from './transform';

/** Callers lay out their arrays from here. */
export const firstFreeByte: usize = __heap_base;
