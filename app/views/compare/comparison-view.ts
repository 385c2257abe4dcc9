import { type GaugeCurves, type GaugeKey, withCurves } from '#app/analysis/curves.ts';
import { specimenName } from '#app/campaign/test.ts';
import type { Plot } from '#app/presentation/plot.ts';
import type { Table } from '#app/presentation/table.ts';
import { sameDesign, springTitle } from '#app/springs/spring.ts';
import { listed, listedInQuotes } from '#app/text/words.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import type { Doubt, Sighting } from '#app/verdict/result.ts';
import { runResultColumns } from '#app/views/summary/run-results.ts';
import { wordsOf } from '#app/views/verdict/doubts.ts';
import type { ComparisonChoice } from './choice.ts';
import { commonLoad, type ComparedRun, comparedRuns, type TestWithAnalysis } from './compared-runs.ts';
import {
  amplitudeSpectrumOverlay,
  type ComparedCycles,
  comparedCycles,
  comparedTransducer,
  cycleSpectrumOverlay,
  footingOf,
  frequencyOverlay,
  loadDeflectionOverlay,
} from './curves.ts';
import {
  alongLeafOverlays,
  byGaugeOverlay,
  type ComparedStresses,
  comparedStresses,
  movedGauges,
  stressTable,
} from './stresses.ts';

/** All that is shown of a comparison, on screen and in its workbook. */
export interface ComparisonView {
  runs: ComparedRun[];
  plots: Record<'alongLeaf' | 'byGauge' | 'loadDeflection' | 'cycles' | 'frequencies', Plot[]>;
  /** What each run is, and its main results. */
  origins: Table<ComparedRun>;
  results: Table<ComparedRun>;
  stresses: Table<string>;
  /** Why the runs may not be like with like. */
  cautions: string[];
}

const labelsOf = (runs: readonly ComparedRun[]): string => listedInQuotes(runs.map(({ label }) => label));
const runColumn = { title: 'Run', value: ({ label }: ComparedRun) => label };

function lostRuns({ runs: keys }: ComparisonChoice, tests: readonly TestWithAnalysis[]): string[] {
  return keys.flatMap(({ testId, runId }) => {
    const { test, analysis } = tests.find((each) => each.test.id === testId) ?? {};
    const problem = analysis?.problems.find(({ id }) => id === runId);
    if (problem) return [`Run "${problem.name}" of "${test!.title}" is left out: ${problem.message}`];
    return test?.runs.some(({ id }) => id === runId) ? [] : ['A chosen run has been deleted, and is left out.'];
  });
}

function unlikeRuns(stresses: ComparedStresses, cycles: ComparedCycles, units: DisplayUnits): (string | false)[] {
  const { runs, withoutBaseline } = stresses;
  const springs = runs.flatMap(({ test }) => test.spring ?? []);
  const moved = movedGauges(stresses);
  const empty = runs.filter(({ stresses }) => stresses.size === 0);
  return [
    withoutBaseline.length > 0 &&
      `The stresses of ${labelsOf(withoutBaseline)} have no baseline, and those of the other runs have one. Compare the amplitude, or the peak without baseline.`,
    new Set(runs.map(({ run }) => run.leafAlone)).size > 1 && 'Some of these runs are of one leaf alone.',
    springs.some((spring) => !sameDesign(spring, springs[0]!)) && 'These runs are of springs of different design.',
    moved.length > 0 &&
      `These gauges are at different places in the tests: ${listed(moved)}. Compare them along the leaf.`,
    empty.length > 0 && `There is no ${stresses.title.toLowerCase()} for ${labelsOf(empty)}.`,
    cycles.lacking.length > 0 && `There are no cycles of ${cycles.place} in ${labelsOf(cycles.lacking)}.`,
    cycles.runs.length > 1 &&
      !footingOf(cycles, units) &&
      'Not every run has a distance or a duration, so the cycle spectra count one pass of each.',
  ];
}

/** What the run's own test says against its figures. */
function doubtsAbout({ run, analysis: { verdict }, label }: ComparedRun, units: DisplayUnits): string[] {
  const isAbout = (doubt: Doubt, { run: name, gauge }: Sighting): boolean =>
    name === run.name && doubt.code !== 'no-reading' && (gauge !== null || verdict.doubts.includes(doubt));
  const seen = [...verdict.doubts, ...verdict.notes].flatMap((doubt) =>
    doubt.sightings.filter((each) => isAbout(doubt, each)).map((each) => wordsOf(doubt, each, units).seen),
  );
  const leftOut = run.leftOut.filter(({ cause }) => cause !== 'not-recorded').map(({ name }) => name);
  const suspects = run.kind === 'static' ? run.gauges.filter(({ suspicion }) => suspicion) : [];
  return [
    ...suspects.map(({ name, suspicion }) => `In run "${label}", gauge ${name} ${suspicion}.`),
    ...seen.map((words) => `In run "${label}", ${words}.`),
    ...(leftOut.length > 0 ? [`In run "${label}", these gauges are left out: ${listed(leftOut)}.`] : []),
  ];
}

/** The gauges whose curves the comparison draws. */
export function gaugesDrawn(choice: ComparisonChoice, tests: readonly TestWithAnalysis[]): GaugeKey[] {
  const { runs } = comparedCycles(choice.role ? [] : comparedRuns(choice.runs, tests), choice.gauge);
  return runs.map(({ test, run, gauge }) => ({ testId: test.id, runId: run.id, gauge: gauge! }));
}

export const testsWithCurves = (
  tests: readonly TestWithAnalysis[],
  curves: readonly GaugeCurves[],
): TestWithAnalysis[] =>
  tests.map(({ test, analysis }) => ({
    test,
    analysis: withCurves(
      analysis,
      curves.filter(({ testId }) => testId === test.id),
    ),
  }));

export function comparisonView(
  choice: ComparisonChoice,
  tests: readonly TestWithAnalysis[],
  units: DisplayUnits,
): ComparisonView {
  const runs = comparedRuns(choice.runs, tests);
  const stresses = comparedStresses(runs, choice.measure, choice.load ?? commonLoad(runs), units);
  const cycles = choice.role ? comparedTransducer(runs, choice.role) : comparedCycles(runs, choice.gauge);
  const drawn = (...plots: (Plot | undefined)[]): Plot[] =>
    plots.flatMap((plot) => (plot?.series.length ? [plot] : []));
  const cautions = [
    ...lostRuns(choice, tests),
    ...unlikeRuns(stresses, cycles, units),
    ...runs.flatMap((run) => doubtsAbout(run, units)),
  ];
  return {
    runs,
    plots: {
      alongLeaf: alongLeafOverlays(stresses),
      byGauge: drawn(byGaugeOverlay(stresses)),
      loadDeflection: drawn(loadDeflectionOverlay(runs)),
      cycles: drawn(cycleSpectrumOverlay(cycles, units)),
      frequencies: drawn(frequencyOverlay(cycles), amplitudeSpectrumOverlay(cycles)),
    },
    origins: {
      title: 'Runs compared',
      rows: runs,
      columns: [
        runColumn,
        { title: 'Test', value: ({ test }) => test.title },
        { title: 'Spring', value: ({ test }) => test.spring && springTitle(test.spring) },
        { title: 'Specimen', value: ({ test }) => specimenName(test) },
        { title: 'Treatment', value: ({ test }) => test.specimen?.treatment },
        { title: 'Date', value: ({ test }) => test.conditions.date },
      ],
    },
    results: { title: 'Results of each run', rows: runs, columns: [runColumn, ...runResultColumns(runs)] },
    stresses: stressTable(stresses),
    cautions: [...new Set(cautions.flatMap((caution) => caution || []))],
  };
}
