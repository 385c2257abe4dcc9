import type { Run } from './run.ts';
import type { Test } from './test.ts';

/** `Paved`, or `Paved (2)` when that is taken. */
export function unusedRunName(runs: readonly Pick<Run, 'name'>[], wanted: string): string {
  let name = wanted;
  for (let copy = 2; runs.some((run) => run.name === name); copy++) name = `${wanted} (${copy})`;
  return name;
}

/** The test with one run changed. A new name carries over to all that names it. */
export function withRun(test: Test, changed: Run): Test {
  const before = test.runs.find(({ id }) => id === changed.id)?.name;
  const renamed = (name: string): string => (name === before ? changed.name : name);
  const { referenceRun, fatigue } = test;
  return {
    ...test,
    runs: test.runs.map((run) => {
      if (run.id === changed.id) return changed;
      return run.baseline.run ? { ...run, baseline: { ...run.baseline, run: renamed(run.baseline.run) } } : run;
    }),
    referenceRun: referenceRun && renamed(referenceRun),
    accepted: test.accepted?.map((each) => ({ ...each, run: each.run && renamed(each.run) })),
    fatigue: fatigue && {
      ...fatigue,
      ...(fatigue.dutyCycle && { dutyCycle: fatigue.dutyCycle.map((part) => ({ ...part, run: renamed(part.run) })) }),
      ...(fatigue.drive && { drive: { ...fatigue.drive, run: renamed(fatigue.drive.run) } }),
    },
  };
}

/** A baseline or duty cycle that used the run keeps its name, so that the analysis reports the gap. */
export function withoutRun(test: Test, runId: string): Test {
  const runs = test.runs.filter(({ id }) => id !== runId);
  return { ...test, runs, referenceRun: runs.find(({ name }) => name === test.referenceRun)?.name };
}

/** Puts a deleted run back in its place. */
export function withRunAt(test: Test, run: Run, index: number): Test {
  return { ...test, runs: test.runs.toSpliced(index, 0, { ...run, name: unusedRunName(test.runs, run.name) }) };
}
