import type { historyKeys, Run } from './run.ts';
import type { Test } from './test.ts';

/** `Paved`, or `Paved (2)` when that is taken. */
export function unusedRunName(runs: readonly Pick<Run, 'name'>[], wanted: string): string {
  let name = wanted;
  for (let copy = 2; runs.some((run) => run.name === name); copy++) name = `${wanted} (${copy})`;
  return name;
}

/** A baseline or duty cycle that used the run keeps its name, so that the analysis reports the gap. */
export function withoutRun(test: Test, runId: string): Test {
  const runs = test.runs.filter(({ id }) => id !== runId);
  return { ...test, runs, referenceRun: runs.find(({ name }) => name === test.referenceRun)?.name };
}

/** Puts a run in its place. One that was the reference is so again, unless another has been chosen. */
export function withRunAt(test: Test, run: Run, index: number, wasReference = false): Test {
  const name = unusedRunName(test.runs, run.name);
  const referenceRun = test.referenceRun ?? (wasReference ? name : undefined);
  return { ...test, runs: test.runs.toSpliced(index, 0, { ...run, name }), referenceRun };
}

export type HistoryChanges = Pick<Run, (typeof historyKeys)[number]>;

/** Changes every run of a history alike. Each then says that it is on a rig, which a cleared setting may have said. */
export function withHistorySettings(
  runs: readonly Run[],
  history: readonly { name: string }[],
  changes: HistoryChanges,
): Run[] {
  return runs.map((run) => (history.some(({ name }) => name === run.name) ? { ...run, ...changes, onRig: true } : run));
}
