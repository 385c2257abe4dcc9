import type { Figure } from '#app/presentation/table.ts';
import type { Design } from '#app/report/design-report.ts';
import { type Block, chapter, plots, table, text } from '#app/report/document.ts';
import { inTwoColumns } from '#app/report/spring-blocks.ts';
import { MOST_COMPARED } from '#app/views/compare/choice.ts';
import { type ComparedRun, highestRuns } from '#app/views/compare/compared-runs.ts';
import {
  comparedCycles,
  cycleSpectrumOverlay,
  frequencyOverlay,
  loadDeflectionOverlay,
} from '#app/views/compare/curves.ts';
import { alongLeafOverlays, byGaugeOverlay, comparedStresses } from '#app/views/compare/stresses.ts';
import { damageByRoad } from '#app/views/fatigue/damage-by-road.ts';
import { describeHistory, enduranceFigures, historyTitle, ratePlot } from '#app/views/fatigue/endurance.ts';
import { governingPlace } from '#app/views/fatigue/governing.ts';
import { worstLivesTable } from '#app/views/fatigue/life-tables.ts';
import { localDetails } from '#app/views/runs/local-stress.ts';
import { isTotalStress } from '#app/views/runs/names.ts';
import type { ViewContext } from '#app/views/runs/run-view.ts';
import { runsOfKind, stressRuns } from '#app/views/runs/runs-of-kind.ts';
import { deviationPlot } from '#app/views/runs/static-plots.ts';
import { staticFigures } from '#app/views/runs/static-run.ts';
import { ringDownPlot, ringDownTable, sineTable, sweepPlots } from '#app/views/runs/vibration.ts';
import { gaugeExtremeTable, runResultTable } from '#app/views/summary/run-results.ts';
import { lifeBasisBlocks } from './fatigue-sheets.ts';
import { feBlocks, peakRun } from './map-blocks.ts';
import { designBlocks, runListBlocks, setUpTitle } from './set-up-sheets.ts';

/** More than these are left to the full report, so that the short one stays short. */
const MOST_GAUGES = 32;
const MOST_LEAVES = 4;
const MOST_DECAYS = 2;
const MOST_IN_DETAIL = 3;

/** Without what only the model needs, and what the spring does not have. */
const forCustomer = (all: readonly Figure[]): Figure[] =>
  all.filter(({ isInternal, value }) => !isInternal && value !== 'none');

function leftForFullReport(shown: number, all: number, what: string): Block[] {
  return text([all > shown && `${shown} of ${all} ${what} are shown here. The full report has them all.`]);
}

/** The centre hole and the rosettes, in the run with the highest stress. */
function localBlocks({ analysis }: ViewContext): Block[] {
  const run = peakRun(analysis);
  return (run ? localDetails(run) : []).flatMap((detail) => {
    const title = detail.title && `${detail.title}: ${run!.name}`;
    return 'rows' in detail ? table({ ...detail, title }) : inTwoColumns(title, detail.figures);
  });
}

function stressBlocks(context: ViewContext, drawn: readonly ComparedRun[]): Block[] {
  const { test, analysis, units } = context;
  const count = stressRuns(analysis).length;
  if (count === 0) return [];
  const stresses = comparedStresses(drawn, 'peak', undefined, units);
  const alongLeaves = alongLeafOverlays(stresses);
  const results = runResultTable(analysis);
  const hasBaselines = stressRuns(analysis).some((run) => run.hasBaseline || !isTotalStress(run));
  // With one run, the cover already has the picture.
  const overlays = count === 1 ? [] : alongLeaves.length > 0 ? alongLeaves : [byGaugeOverlay(stresses)];
  return [
    ...table({ ...results, columns: results.columns.filter(({ title }) => title !== 'Baseline' || hasBaselines) }),
    ...plots(overlays.slice(0, MOST_LEAVES)),
    ...leftForFullReport(MOST_LEAVES, overlays.length, 'leaves'),
    ...text([count > MOST_COMPARED && `The charts show the ${MOST_COMPARED} runs with the highest stress.`]),
    ...table(gaugeExtremeTable(test.gauges, analysis, MOST_GAUGES)),
    ...text([
      test.gauges.length > MOST_GAUGES &&
        `These are the ${MOST_GAUGES} gauges with the highest stress. See the sheet All gauges for the rest.`,
    ]),
    ...localBlocks(context),
    ...feBlocks(context),
  ];
}

function staticBlocks(context: ViewContext): Block[] {
  const runs = runsOfKind(context.analysis, 'static');
  const shown = runs.slice(0, MOST_IN_DETAIL);
  return [
    ...shown.flatMap((run) => inTwoColumns(run.name, forCustomer(staticFigures(run, context.units)))),
    ...leftForFullReport(shown.length, runs.length, 'static runs'),
    ...plots([
      loadDeflectionOverlay(highestRuns(context, runs)),
      runs.length === 1 ? deviationPlot(runs[0]!) : undefined,
    ]),
  ];
}

/** The few cycles of a rig run that only measures stresses need no chart. */
function enduranceBlocks({ test, analysis, units }: ViewContext): Block[] {
  return analysis.histories.flatMap((history) => [
    ...inTwoColumns(historyTitle(history), enduranceFigures(history, analysis)),
    ...text(describeHistory(history, units)),
    ...plots([history.failure || test.limits.minCycles ? ratePlot(history) : undefined]),
  ]);
}

function vibrationBlocks({ analysis, units }: ViewContext): Block[] {
  const [ringDowns, sines] = [runsOfKind(analysis, 'ring-down'), runsOfKind(analysis, 'sine')];
  return [
    ...table(ringDownTable(ringDowns)),
    ...plots(ringDowns.slice(0, MOST_DECAYS).map((run) => ({ ...ringDownPlot(run), title: run.name }))),
    ...leftForFullReport(MOST_DECAYS, ringDowns.length, 'decay curves'),
    ...sines.slice(0, MOST_IN_DETAIL).flatMap((run) => table({ ...sineTable(run), title: run.name })),
    ...leftForFullReport(MOST_IN_DETAIL, sines.length, 'sine runs'),
    // Without a stress, the cover has these.
    ...(analysis.peak ? plots(sweepPlots(sines, units)) : []),
  ];
}

function fatigueBlocks(context: ViewContext): Block[] {
  const { analysis, units } = context;
  const { fatigue } = analysis;
  const place = governingPlace(analysis);
  if (!place) return [];
  // The one amplitude and frequency of a rig would dwarf the roads beside it.
  const runs = runsOfKind(analysis, 'dynamic').filter(({ endurance }) => !endurance === !place.run.endurance);
  const cycles = comparedCycles(highestRuns(context, runs), place.gauge.name);
  return [
    ...lifeBasisBlocks(context),
    ...(fatigue ? table(worstLivesTable(fatigue)) : []),
    ...table(damageByRoad(analysis)),
    ...plots([cycleSpectrumOverlay(cycles, units), frequencyOverlay(cycles)]),
  ];
}

/** What a customer reads after the cover. */
export function resultChapters(context: ViewContext, design: Design | undefined): Block[] {
  return [
    ...chapter(setUpTitle(design), [
      ...designBlocks(design && { ...design, inputs: forCustomer(design.inputs) }),
      ...runListBlocks(context, design && 'Runs'),
    ]),
    ...chapter('Stresses', stressBlocks(context, highestRuns(context, stressRuns(context.analysis)))),
    ...chapter('Static load', staticBlocks(context)),
    ...chapter('Endurance', enduranceBlocks(context)),
    ...chapter('Vibration', vibrationBlocks(context)),
    ...chapter('Fatigue', fatigueBlocks(context)),
  ];
}
