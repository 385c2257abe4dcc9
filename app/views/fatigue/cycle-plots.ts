import { extent, max, range as steps, sum } from 'd3-array';
import type { StressRun } from '#app/analysis/result.ts';
import { type MatrixCell, rangeSpectrum } from '#app/fatigue/counting/cycle-matrix.ts';
import { amplitudeAtMean, kneeAmplitude, tensileStrengthOf } from '#app/fatigue/stress/damage.ts';
import { curvesOf, type FatigueFigures, type GaugeFatigue } from '#app/fatigue/stress/gauge-fatigue.ts';
import type { DamageSettings } from '#app/fatigue/settings.ts';
import { evenlySpaced } from '#app/numeric/spacing.ts';
import type { Axis, HeatPlot, Plot, Series } from '#app/presentation/plot.ts';
import { formatPlain } from '#app/units/format-number.ts';
import { isTotalStress } from '#app/views/runs/names.ts';

export interface CountedGauge {
  name: string;
  fatigue: FatigueFigures;
}

/** What the plots need to know of the run. Times are in seconds. */
export interface RunContext {
  name: string;
  hasBaseline: boolean;
  zeroState: StressRun['zeroState'];
  start: number;
  duration: number | null;
  parts?: StressRun['parts'];
}

/** The cells that are picked out on the Haigh diagram do at least this share of the damage. */
const DAMAGING_SHARE = 0.9;

/** So that the one cell of a constant-amplitude run is not drawn as a band across the matrix. */
const LEAST_COLUMNS = 12;

const rangeAxis: Axis = { title: 'Stress range', kind: 'stress', min: 0 };
const shareAxis: Axis = { title: 'Share of the damage', kind: 'percent', min: 0 };

const titled = (title: string, gauge: CountedGauge, run: RunContext): string =>
  `${title}: gauge ${gauge.name}, ${run.name}`;

function stressAxis(title: string, { fatigue }: CountedGauge, run: RunContext): Axis {
  const basis = `${isTotalStress(run) ? 'total' : 'dynamic'} stress${fatigue.mirrored ? ', mirrored' : ''}`;
  return { title: `${title} of ${basis}`, kind: 'stress' };
}

export function matrixPlot(gauge: CountedGauge, run: RunContext, show: 'cycles' | 'damage' = 'cycles'): HeatPlot {
  const { cells, rangeWidth, meanWidth } = curvesOf(gauge.fatigue).matrix;
  const [least = meanWidth / 2, most = least] = extent(cells, ({ mean }) => mean);
  const margin = meanWidth * Math.max(0, Math.round((LEAST_COLUMNS - (most - least) / meanWidth) / 2));
  const [lowestMean, highestMean] = [least - margin, most + margin];
  const columnOf = (mean: number): number => Math.round((mean - lowestMean) / meanWidth);
  const rowOf = (range: number): number => Math.floor(range / rangeWidth);
  const [columns, rows] = [columnOf(highestMean) + 1, rowOf(cells.at(-1)?.range ?? 0) + 1];
  const values = steps(rows).map(() => Array<number>(columns).fill(NaN));
  const total = gauge.fatigue.damage ?? NaN;
  for (const { range, mean, cycles, damage } of cells) {
    values[rowOf(range)]![columnOf(mean)] = show === 'cycles' ? cycles : damage / total;
  }
  return {
    title: titled('Rainflow matrix', gauge, run),
    x: stressAxis('Mean', gauge, run),
    y: rangeAxis,
    value: show === 'cycles' ? { title: 'Cycles', log: true } : shareAxis,
    xEdges: steps(columns + 1).map((column) => lowestMean + (column - 0.5) * meanWidth),
    yEdges: steps(rows + 1).map((row) => row * rangeWidth),
    values,
  };
}

/** One staircase for each run. Every class is drawn at its upper edge, but never above the largest range. */
export function cumulativeSpectrumPlot(
  name: string,
  runs: readonly { name: string; fatigue: Pick<GaugeFatigue, 'matrix' | 'maxRange'> }[],
): Plot {
  const series = runs.map(({ name, fatigue }): Series => {
    const classes = rangeSpectrum(fatigue.matrix);
    return {
      name,
      x: classes.flatMap(({ cycles, cumulativeCycles }) => [
        Math.max(0.5, cumulativeCycles - cycles),
        cumulativeCycles,
      ]),
      y: classes.flatMap(({ to }) => Array<number>(2).fill(Math.min(to, fatigue.maxRange))),
    };
  });
  const x = { title: 'Cycles of this range or more, in one pass', log: true, min: 0.5 };
  return { title: `Cumulative spectrum: gauge ${name}`, x, y: rangeAxis, series };
}

export function levelCrossingPlot(gauge: CountedGauge, run: RunContext): Plot {
  const { levelCrossings } = curvesOf(gauge.fatigue);
  const [x, y] = [levelCrossings.map(({ crossings }) => crossings), levelCrossings.map(({ level }) => level)];
  return {
    title: titled('Level crossings', gauge, run),
    x: { title: 'Upward crossings', log: true },
    y: stressAxis('Level', gauge, run),
    series: [{ name: 'Crossings', x, y, style: 'line-points' }],
  };
}

export function damageByRangePlot(gauge: CountedGauge, run: RunContext): Plot {
  const { matrix, cycles: allCycles, damage: allDamage } = curvesOf(gauge.fatigue);
  const classes = rangeSpectrum(matrix).toReversed();
  const x = classes.map(({ from, to }) => (from + to) / 2);
  return {
    title: titled('Damage by range', gauge, run),
    x: rangeAxis,
    y: { ...shareAxis, title: 'Share' },
    series: [
      { name: 'Damage', x, y: classes.map(({ damage }) => (allDamage ? damage / allDamage : 0)), style: 'bars' },
      { name: 'Cycles', x, y: classes.map(({ cycles }) => cycles / allCycles), style: 'line-points', colour: 'muted' },
    ],
  };
}

export function damageOverTimePlot(gauge: CountedGauge, run: RunContext): Plot {
  const { damageOverTime: slices, damage } = curvesOf(gauge.fatigue);
  const [start, length] = run.duration ? [run.start, run.duration] : [0, 1];
  const { parts = [] } = run;
  /** The time in the recording, for one that is counted without the cuts. */
  const withCuts = (time: number): number =>
    parts
      .slice(1)
      .reduce((at, part, index) => (at > parts[index]!.end ? at + part.start - parts[index]!.end : at), time);
  const x = slices.map((_, index) => withCuts(start + ((index + 0.5) / slices.length) * length));
  const shares = slices.map((slice) => (damage ? slice / damage : 0));
  let soFar = 0;
  const axis: Axis = run.duration ? { title: 'Time', kind: 'time' } : { title: 'Way through the run', kind: 'percent' };
  return {
    title: titled('Damage over time', gauge, run),
    x: { ...axis, min: start, max: withCuts(start + length) },
    y: shareAxis,
    right: { title: 'So far', kind: 'percent', min: 0, max: 1 },
    series: [
      { name: 'In each interval', x, y: shares, style: 'bars' },
      { name: 'So far', x, y: shares.map((share) => (soFar += share)), right: true },
    ],
  };
}

function mostDamaging(cells: readonly MatrixCell[]): Set<MatrixCell> {
  let wanted = DAMAGING_SHARE * sum(cells, ({ damage }) => damage);
  const worstFirst = cells.toSorted((a, b) => b.damage - a.damage);
  return new Set(worstFirst.filter(({ damage }) => damage > 0 && (wanted -= damage) + damage > 0));
}

/** The matrix's cells against the line of the curve's reference life. */
export function haighPlot(gauge: CountedGauge, run: RunContext, settings: DamageSettings): Plot {
  const { cells } = curvesOf(gauge.fatigue).matrix;
  const { curve } = settings;
  const tensileStrength = tensileStrengthOf(settings);
  const damaging = mostDamaging(cells);
  const points = (name: string, isDamaging: boolean, colour: Series['colour']): Series => {
    const chosen = cells.filter((cell) => damaging.has(cell) === isDamaging);
    const [x, y] = [chosen.map(({ mean }) => mean), chosen.map(({ range }) => range / 2)];
    return { name, x, y, colour, style: 'points', labels: chosen.map(({ cycles }) => `${formatPlain(cycles)} cycles`) };
  };
  const [lowest = 0, highest = 0] = extent(cells, ({ mean }) => mean);
  const end = tensileStrength ?? 1.25 * max([highest, curve.mean, curve.amplitude])!;
  const means = [...(lowest < 0 ? evenlySpaced(lowest, 0, 12).slice(0, -1) : []), ...evenlySpaced(0, end, 48)];
  const lifeLine = means.map((mean) => amplitudeAtMean(kneeAmplitude(settings), mean, settings));
  const top = Math.min(end, 1.15 * Math.max(lifeLine[0]!, gauge.fatigue.maxRange / 2));
  const strengthLine: Series = {
    name: 'Tensile strength',
    x: [end - top, end],
    y: [top, 0],
    style: 'dashed',
    colour: 7,
  };
  return {
    title: titled('Haigh diagram', gauge, run),
    x: stressAxis('Mean', gauge, run),
    y: { title: 'Stress amplitude', kind: 'stress', min: 0 },
    series: [
      points(`${100 * DAMAGING_SHARE} % of the damage`, true, 1),
      points('Other cycles', false, 'muted'),
      { name: `${formatPlain(curve.cycles)} cycles`, x: means, y: lifeLine, colour: 0 },
      ...(tensileStrength ? [strengthLine] : []),
    ],
  };
}
