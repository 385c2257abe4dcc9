// AssemblyScript, for the loops that every sample goes through. `npm run kernels` compiles it into the core.
export { scanRows } from './rows';
export { addSquares, addSteps, addUp, applyLine, findBeyond, followToTurn } from './samples';
export { addPowers, detrend } from './transform';

// Callers lay out their arrays after the first page.
if (__heap_base > 65_536) unreachable();
