import type { Endurance } from './result.ts';

/** A spring that fails in cycle N has completed N − 1. */
export const completedCycles = ({ cycles, failure }: Endurance): number => (failure ? failure.cycle - 1 : cycles);

/** The name of the run in which a cycle fell. */
export function runAt({ runs }: Endurance, cycle: number): string {
  return (runs.find(({ cycles }) => cycles >= cycle) ?? runs.at(-1)!).name;
}

/** The run in which the history failed, or else ended. */
export const lastRunOf = (history: Endurance): string => runAt(history, history.failure?.cycle ?? Infinity);

export function historyWith(histories: readonly Endurance[], run: string): Endurance | undefined {
  return histories.find(({ runs }) => runs.some(({ name }) => name === run));
}
