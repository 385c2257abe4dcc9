import { least, sort } from 'd3-array';
import type { StressRun } from '#app/analysis/result.ts';
import type { JudgedTest } from '#app/verdict/result.ts';
import { specimenName, type Test } from '#app/campaign/test.ts';
import { peakFigure } from '#app/views/runs/run-figures.ts';
import { stressRuns } from '#app/views/runs/runs-of-kind.ts';
import { MOST_COMPARED, type RunKey } from './choice.ts';

export interface TestWithAnalysis {
  test: Test;
  analysis: JudgedTest;
}

export interface ComparedRun<Run extends StressRun = StressRun> extends TestWithAnalysis {
  run: Run;
  /** Stands for its test, when there are several. */
  tag: string | undefined;
  /** Tells it from the others. */
  label: string;
  /** The same in every chart. */
  colour: number;
}

/** A longer name would crowd a chart's key. */
const LONGEST_TAG = 20;

/** Tests go by their specimens or their titles where those are short and tell them apart, and otherwise by letters. */
function tagsOf(tests: readonly Test[]): Map<Test, string> {
  const isUsable = (names: (string | undefined)[]): boolean =>
    new Set(names).size === names.length && names.every((name) => name && name.length <= LONGEST_TAG);
  const names = [tests.map(specimenName), tests.map(({ title }) => title)].find(isUsable);
  return new Map(tests.map((test, index) => [test, names?.[index] ?? String.fromCharCode(65 + index)]));
}

/** The chosen runs that have results, in the order in which they were chosen. */
export function comparedRuns(keys: readonly RunKey[], tests: readonly TestWithAnalysis[]): ComparedRun[] {
  const found = keys.flatMap(({ testId, runId }, colour) => {
    const owner = tests.find(({ test }) => test.id === testId);
    const run = owner && stressRuns(owner.analysis).find(({ id }) => id === runId);
    return run ? [{ test: owner.test, analysis: owner.analysis, run, colour }] : [];
  });
  const tags = tagsOf([...new Set(found.map(({ test }) => test))]);
  return found.map((each) => {
    const tag = tags.size > 1 ? tags.get(each.test) : undefined;
    return { ...each, tag, label: tag ? `${tag}: ${each.run.name}` : each.run.name };
  });
}

/** As many of one test's runs as can be compared, those with the highest stress, in the order given. */
export function highestRuns(owner: TestWithAnalysis, runs: readonly StressRun[]): ComparedRun[] {
  const highest = sort(runs, (run) => -Math.abs(Number(peakFigure(run).value ?? 0))).slice(0, MOST_COMPARED);
  const keys = runs.filter((run) => highest.includes(run)).map(({ id }) => ({ testId: owner.test.id, runId: id }));
  return comparedRuns(keys, [owner]);
}

export function ofKind<Kind extends StressRun['kind']>(
  runs: readonly ComparedRun[],
  kind: Kind,
): ComparedRun<Extract<StressRun, { kind: Kind }>>[] {
  return runs.filter((each): each is ComparedRun<Extract<StressRun, { kind: Kind }>> => each.run.kind === kind);
}

/** The highest load that every static run reaches. */
export function commonLoad(runs: readonly ComparedRun[]): number | undefined {
  return least(ofKind(runs, 'static'), ({ run }) => Math.abs(run.peakLoad))?.run.peakLoad;
}
