import { greatest, maxIndex } from 'd3-array';
import type { DynamicGauge, DynamicRun, TestAnalysis } from '#app/analysis/result.ts';
import type { FatigueAssessment } from '#app/fatigue/assess-fatigue.ts';
import { describeFatigueSettings } from '#app/fatigue/describe-settings.ts';
import type { GaugeLife } from '#app/fatigue/gauge-life.ts';
import { isProblem } from '#app/fatigue/problem.ts';
import {
  cumulativeSpectrumPlot,
  damageByRangePlot,
  haighPlot,
  levelCrossingPlot,
  matrixPlot,
} from '#app/fatigue/views/cycle-plots.ts';
import {
  benchColumns,
  benchFigures,
  damageCell,
  dutyColumns,
  dutyPlot,
  lifeColumns,
} from '#app/fatigue/views/life-tables.ts';
import type { Column } from '#app/presentation/table.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { figureRow, figures, plots, table, type Block, type Sheet } from '../document.ts';
import { dynamicRunsOf } from './subject.ts';

type LifeRow = GaugeLife & { run: string; isWorst?: boolean };

function lifeTable(rows: readonly LifeRow[], title?: string): Block[] {
  const columns: Column<LifeRow>[] = [
    { title: 'Run', value: ({ run }) => run },
    { title: 'Gauge', value: ({ name }) => name },
    { title: 'Peak on the tension face', kind: 'stress', value: ({ peakStress }) => peakStress },
    { title: 'Damage in one pass', kind: 'number', value: damageCell },
    ...lifeColumns(rows),
  ];
  return table({
    title,
    columns,
    rows,
    tone: (row) => (row.staticFailure ? 'danger' : row.isWorst ? 'neutral' : undefined),
  });
}

/** The duty cycle's worst gauge in the run that does it most damage, or without a duty cycle, the worst of any run. */
function worstOfAll({ dutyCycle: duty, worst }: FatigueAssessment): { name: string; run: string } | null {
  const part = duty && !isProblem(duty) && duty.mix[maxIndex(duty.worst.damageShares)];
  return part ? { name: duty.worst.name, run: part.run } : worst;
}

/** The gauge and run of most damage, or without a curve, of the greatest range. */
function worstPlace(analysis: TestAnalysis): { run: DynamicRun; gauge: DynamicGauge } | undefined {
  const places = dynamicRunsOf(analysis).flatMap((run) => run.gauges.map((gauge) => ({ run, gauge })));
  const worst = analysis.fatigue && worstOfAll(analysis.fatigue);
  return (
    places.find(({ run, gauge }) => run.name === worst?.run && gauge.name === worst.name) ??
    greatest(places, ({ gauge }) => gauge.fatigue.maxRange)
  );
}

function dutyCycleSheets({ dutyCycle: duty, bench: planned }: FatigueAssessment, units: DisplayUnits): Sheet[] {
  if (!duty || isProblem(duty)) return [];
  const bench = planned && !isProblem(planned) ? planned : undefined;
  const mix = duty.mix.map(({ run, share }) => `${units.formatInput(share, 'percent')} ${run}`).join(', ');
  const benchBlocks = bench
    ? [...figureRow(benchFigures(bench)), ...table({ columns: benchColumns, rows: bench.gauges })]
    : [];
  return [
    {
      title: 'Duty cycle',
      subtitle: `By distance: ${mix}. The shaded gauge has the shortest life.`,
      section: 'fatigue',
      layout: 'table',
      blocks: [
        ...table({
          columns: dutyColumns(duty),
          rows: duty.gauges,
          tone: ({ name }) => (name === duty.worst.name ? 'neutral' : undefined),
        }),
        ...plots([dutyPlot(duty, bench)]),
      ],
    },
    { title: 'Bench test of equal damage', section: 'fatigue', layout: 'table', blocks: benchBlocks },
  ];
}

export function fatigueSheets(analysis: TestAnalysis, units: DisplayUnits): Sheet[] {
  const place = worstPlace(analysis);
  if (!place) return [];
  const { run, gauge } = place;
  const { fatigue } = analysis;
  const lives = fatigue?.runs ?? [];
  const basis = fatigue
    ? describeFatigueSettings(fatigue.settings, units)
    : [{ label: 'S-N curve', text: 'None, so cycles are counted but no damage is summed' }];
  const inEachRun = dynamicRunsOf(analysis).flatMap(({ name, gauges }) =>
    gauges.filter((other) => other.name === gauge.name).map((other) => ({ name, fatigue: other.fatigue })),
  );
  const hasDamage = fatigue && gauge.damage !== null;
  return [
    {
      title: 'Fatigue',
      section: 'fatigue',
      layout: 'form',
      blocks: [
        ...figures({
          title: 'What the lives rest on',
          figures: basis.map(({ label, text }) => ({ label, value: text })),
        }),
        ...lifeTable(
          lives.flatMap(({ name, worst }) => (worst ? [{ ...worst, run: name }] : [])),
          'The worst gauge of each run',
        ),
        ...plots([
          cumulativeSpectrumPlot(gauge.name, inEachRun),
          levelCrossingPlot(gauge, run),
          ...(hasDamage ? [haighPlot(gauge, run, fatigue.settings), damageByRangePlot(gauge, run)] : []),
        ]),
      ],
    },
    ...(fatigue ? dutyCycleSheets(fatigue, units) : []),
    {
      title: 'Damage and life',
      subtitle: 'Every gauge in every run, as if that run alone were repeated. The worst of each run is shaded.',
      section: 'fatigue',
      layout: 'table',
      blocks: lifeTable(
        lives.flatMap(({ name, gauges, worst }) =>
          gauges.map((each) => ({ ...each, run: name, isWorst: each.name === worst?.name })),
        ),
      ),
    },
    {
      title: 'Rainflow matrix',
      subtitle: 'Damage is summed from the exact cycles, not from these classes.',
      section: 'fatigue',
      layout: 'table',
      blocks: gauge.cycles > 0 ? [{ type: 'matrix', plot: matrixPlot(gauge, run) }] : [],
    },
  ];
}
