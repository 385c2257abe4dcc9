import { groups, max, range } from 'd3-array';
import { peakOf } from '#app/analysis/leaf-figures.ts';
import { staticFigures } from '#app/analysis/present/run-figures.ts';
import { deviationPlot, loadDeflectionPlot, loadStressPlot } from '#app/analysis/present/run-plots.ts';
import { methodColumns, sideColumns, staticGaugeColumns } from '#app/analysis/present/run-tables.ts';
import type { StaticGauge, StaticRun } from '#app/analysis/result.ts';
import { stressAtLoad } from '#app/analysis/static/stress-at-load.ts';
import type { Plot } from '#app/presentation/plot.ts';
import type { Column } from '#app/presentation/table.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { decimalsFor } from '#app/units/format-number.ts';
import { figureRow, plots, table, type Block, type Sheet } from '../document.ts';
import { otherGaugeBlocks, runSubtitle } from './gauge-blocks.ts';
import { alongLeafBlocks } from './map-blocks.ts';
import type { TestSubject } from './subject.ts';

const MOST_STEP_COLUMNS = 7;
/** As many as the palette has colours. */
const MOST_IN_A_PLOT = 8;

function stepTable({ loadSteps, gauges, hasBaseline }: StaticRun, units: DisplayUnits): Block[] {
  const stride = Math.ceil((loadSteps.length - 1) / (MOST_STEP_COLUMNS - 1)) || 1;
  const loads = loadSteps.filter((_, step) => (loadSteps.length - 1 - step) % stride === 0);
  const decimals = decimalsFor(units.fromSi(max(gauges, (gauge) => Math.abs(peakOf(gauge))) ?? 0, 'stress'));
  const atLoad = (load: number): Column<StaticGauge> => ({
    title: `At ${units.format(load, 'force', 3)}`,
    kind: 'stress',
    decimals,
    value: (gauge) => stressAtLoad(gauge, load),
  });
  const title = `${hasBaseline ? 'Total stress' : 'Stress'} while loading`;
  return table({ title, rows: gauges, columns: [{ title: 'Gauge', value: ({ name }) => name }, ...loads.map(atLoad)] });
}

/** A plot for each side of each leaf. */
function loadStressPlots({ test }: TestSubject, run: StaticRun): Plot[] {
  const placeOf = ({ name }: StaticGauge): string => {
    const { leaf, side, holeAngle } = test.gauges.find((gauge) => gauge.name === name)!;
    return `leaf ${leaf}, ${holeAngle === undefined ? side : 'centre hole'}`;
  };
  return groups(run.gauges, placeOf).flatMap(([place, gauges]) => {
    const size = Math.ceil(gauges.length / Math.ceil(gauges.length / MOST_IN_A_PLOT));
    return range(0, gauges.length, size).map((first) => {
      const plot = loadStressPlot(run, gauges.slice(first, first + size));
      return { ...plot, title: `${plot.title}: ${place}` };
    });
  });
}

export function staticSheet(subject: TestSubject, run: StaticRun, units: DisplayUnits): Sheet {
  return {
    title: run.name,
    subtitle: runSubtitle(run),
    section: 'static',
    layout: 'table',
    blocks: [
      ...table({
        title: 'Stress per load',
        columns: staticGaugeColumns,
        rows: run.gauges,
        tone: ({ suspicion }) => (suspicion ? 'warning' : undefined),
      }),
      ...figureRow(staticFigures(run), 'The spring'),
      ...table({
        title: 'Each method against the measurement',
        columns: methodColumns,
        rows: run.model?.methods ?? [],
      }),
      ...table({ title: 'Short side against long side', columns: sideColumns, rows: run.sides }),
      ...otherGaugeBlocks(run),
      ...alongLeafBlocks(subject, run, units),
      ...plots([deviationPlot(run)]),
      ...plots([...loadStressPlots(subject, run), loadDeflectionPlot(run)]),
      ...stepTable(run, units),
    ],
  };
}
