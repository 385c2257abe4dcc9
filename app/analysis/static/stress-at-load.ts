import type { LoadDirection } from './load-path.ts';
import { valueAtLoad, type LoadPoint } from './load-response.ts';

/** The measured stress at a load on the way up, or on the way down for a run that only unloads. Null outside the run. */
export function stressAtLoad({ loading, unloading }: Record<LoadDirection, LoadPoint[]>, load: number): number | null {
  return valueAtLoad(loading.length > 1 ? loading : unloading, load);
}
