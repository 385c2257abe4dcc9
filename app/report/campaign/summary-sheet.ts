import type { StressRun, TestAnalysis } from '#app/analysis/result.ts';
import { specimenName } from '#app/campaign/test.ts';
import { type Block, figures, plots, type Sheet, table, text } from '#app/report/document.ts';
import { firstWarnings } from '#app/report/traceability.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { springFigures } from '#app/views/catalogue/design-figures.ts';
import {
  describeCurveInUse,
  meanStressRuleNames,
  minerRuleNames,
  residueRuleNames,
} from '#app/views/fatigue/describe-settings.ts';
import type { ViewContext } from '#app/views/runs/run-view.ts';
import { runsOfKind } from '#app/views/runs/runs-of-kind.ts';
import { ringDownTable, sweepPlots } from '#app/views/runs/vibration.ts';
import { acceptedLines } from '#app/views/summary/doubts.ts';
import { headlineGroups } from '#app/views/summary/headline.ts';
import { conditionFigures } from '#app/views/summary/set-up.ts';
import { checkTable, outcomeView } from '#app/views/summary/verdict.ts';
import { stressMapPicture } from './map-blocks.ts';

const MOST_RING_DOWNS = 12;

/** What stands in the place of the stress map, for a test that has none. */
function vibrationBlocks({ analysis, units }: ViewContext): Block[] {
  return [
    ...table(ringDownTable(runsOfKind(analysis, 'ring-down').slice(0, MOST_RING_DOWNS))),
    ...plots(sweepPlots(runsOfKind(analysis, 'sine'), units)),
  ];
}

function lifeBasis({ fatigue }: TestAnalysis, units: DisplayUnits): Block[] {
  if (!fatigue?.worst) return [];
  const { miner, meanStress, residue } = fatigue.settings;
  const rules = `Miner: ${minerRuleNames[miner]}. Mean stress: ${meanStressRuleNames[meanStress]}. Residue: ${residueRuleNames[residue]}`;
  return text([`S-N curve: ${describeCurveInUse(fatigue.settings, units)}. ${rules}.`]);
}

export function summarySheet(context: ViewContext, warnings: readonly string[]): Sheet {
  const { test, analysis, units } = context;
  const { name, tone, meaning } = outcomeView(analysis.verdict);
  const specimen = [
    { label: 'Specimen', value: specimenName(test) },
    { label: 'Batch', value: test.specimen?.batch },
    { label: 'Treatment', value: test.specimen?.treatment },
  ];
  const peakRun = analysis.runs.find((run): run is StressRun => run.name === analysis.peak?.run);
  const headline = headlineGroups(analysis);
  const isGenerated = analysis.runs.some(({ source }) => source.kind === 'generated');
  return {
    title: 'Summary',
    layout: 'summary',
    blocks: [
      ...text([isGenerated && 'This report holds generated data, which is not a measurement.'], { tone: 'warning' }),
      ...figures(
        {
          title: 'Spring and specimen',
          figures: [...(test.spring ? springFigures(test.spring, test.material) : []), ...specimen],
        },
        { title: 'Conditions', figures: conditionFigures(test, analysis) },
      ),
      ...(peakRun ? stressMapPicture(context, peakRun) : vibrationBlocks(context)),
      ...figures(...headline.slice(0, 2)),
      ...figures(...headline.slice(2)),
      ...lifeBasis(analysis, units),
      { type: 'banner', tone, text: `${name}: ${meaning}` },
      ...table({ ...checkTable(analysis.verdict, units), title: undefined }),
      ...text(acceptedLines(analysis.verdict, units), { title: 'Accepted doubts' }),
      ...firstWarnings(warnings),
      { type: 'signatures' },
    ],
  };
}
