import type { RingDownRun, SineRun, TestAnalysis } from '#app/analysis/result.ts';
import type { Column } from '#app/presentation/table.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { loopPlot, ringDownFigures, ringDownPlot, sineColumns, sweepPlot } from '#app/vibration/present.ts';
import { plots, table, type Block, type Sheet } from '../document.ts';
import { runSubtitle } from './gauge-blocks.ts';

const MOST_ON_SUMMARY = 12;

function ringDownTable(runs: readonly RingDownRun[], title?: string): Block[] {
  const figureColumns = (runs[0] ? ringDownFigures(runs[0]) : []).map(
    ({ label, ...style }, index): Column<RingDownRun> => ({
      ...style,
      title: label,
      value: (run) => ringDownFigures(run)[index]!.value,
    }),
  );
  return table({ title, rows: runs, columns: [{ title: 'Run', value: ({ name }) => name }, ...figureColumns] });
}

const ringDownsOf = ({ runs }: TestAnalysis): RingDownRun[] => runs.filter((run) => run.kind === 'ring-down');
const sinesOf = ({ runs }: TestAnalysis): SineRun[] => runs.filter((run) => run.kind === 'sine');

/** What stands on the summary of a test that has no stress map. */
export function vibrationFigures(analysis: TestAnalysis, units: DisplayUnits): Block[] {
  const [sine] = sinesOf(analysis).map((run) => run.sine);
  const together = sine && { ...sine, points: sinesOf(analysis).flatMap((run) => run.sine.points) };
  return [
    ...ringDownTable(ringDownsOf(analysis).slice(0, MOST_ON_SUMMARY), 'Ring-down'),
    ...plots(together ? [sweepPlot(together, 'stiffness', units), sweepPlot(together, 'lossFactor', units)] : []),
  ];
}

function sineSheet(run: SineRun, units: DisplayUnits): Sheet {
  const { sine } = run;
  const loop = sine.points[sine.points.length >> 1];
  return {
    title: run.name,
    subtitle: runSubtitle(run),
    section: 'vibration',
    layout: 'table',
    blocks: [
      ...table({ columns: sineColumns, rows: sine.points }),
      ...plots([
        sweepPlot(sine, 'stiffness', units),
        sweepPlot(sine, 'lossFactor', units),
        loop && loopPlot(loop, units),
      ]),
    ],
  };
}

export function vibrationSheets(analysis: TestAnalysis, units: DisplayUnits): Sheet[] {
  const ringDowns = ringDownsOf(analysis);
  const decays = plots(ringDowns.map((run) => ({ ...ringDownPlot(run), title: run.name })));
  return [
    { title: 'Ring-down', section: 'vibration', layout: 'table', blocks: [...ringDownTable(ringDowns), ...decays] },
    ...sinesOf(analysis).map((run) => sineSheet(run, units)),
  ];
}
