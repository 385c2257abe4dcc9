import type { DynamicRun } from '#app/analysis/result.ts';
import { enduranceFigures, enduranceWarnings, extremesPlot, ratePlot } from '#app/fatigue/views/endurance-views.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { plots, text, type Sheet } from '../document.ts';
import { inTwoColumns } from '../spring-blocks.ts';
import type { BenchEndurance } from './subject.ts';

export function enduranceSheet(run: DynamicRun, { endurance, rateDrop }: BenchEndurance, units: DisplayUnits): Sheet {
  return {
    title: `Endurance, ${run.name}`,
    subtitle: `The spring counts as failed when its rate has fallen by ${units.formatInput(rateDrop, 'percent')}.`,
    section: 'dynamic',
    layout: 'form',
    blocks: [
      ...inTwoColumns('Bench cycles', enduranceFigures(endurance, run.hasBaseline)),
      ...text(enduranceWarnings(endurance), { tone: 'warning' }),
      ...plots([ratePlot(endurance)]),
      ...plots([extremesPlot(endurance, 'load'), extremesPlot(endurance, 'displacement')]),
    ],
  };
}
