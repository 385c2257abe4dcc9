import { extent } from 'd3-array';
import type { BatchCurve, LifeAnalysis, LifeGroup } from '#app/life/analyse-life.ts';
import { batchTitle, levels, type LifeStudy } from '#app/life/life-study.ts';
import { plottedShares } from '#app/life/weibull-plot.ts';
import { weibullOrdinate } from '#app/life/weibull.ts';
import type { Guide, Plot, Series, Span } from '#app/presentation/plot.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { formatPlain } from '#app/units/format-number.ts';

type DrawnCurve = Pick<BatchCurve, 'batch' | 'points' | 'lines'>;

const WIDEST_REACH = 30;
const cyclesAxis = { title: 'Cycles', log: true };
const percent = (share: number): string => `${formatPlain(100 * share)} %`;

/** The batch, and the level too where the study has several. */
export function groupTitle({ study, groups }: LifeAnalysis, { batch, level }: LifeGroup, units: DisplayUnits): string {
  if (level === null || groups.every((group) => group.level === level)) return batchTitle(batch);
  const { kind } = levels[study.level];
  return [batch, `±${formatPlain(units.fromSi(level, kind), 4)} ${units.label(kind)}`].filter(Boolean).join(', ');
}

export function requiredGuide({ study }: LifeAnalysis): Guide[] {
  return study.requiredCycles ? [{ axis: 'x', value: study.requiredCycles, label: 'Required' }] : [];
}

/** The bounds of two or three failures run over many decades, and would leave the lives in a corner. */
function spanNearLives({ groups }: LifeAnalysis, series: readonly Series[]): Partial<Span> {
  const [shortest = 1, longest = 1] = extent(groups.flatMap(({ failures, runouts }) => [...failures, ...runouts]));
  const [first = 1, last = 1] = extent(series.flatMap(({ x }) => Array.from(x)));
  const [min, max] = [shortest / WIDEST_REACH, longest * WIDEST_REACH];
  return { ...(first < min && { min }), ...(last > max && { max }) };
}

/** Failures at their median ranks, with each group's fitted line. `bounded` are the groups whose bounds are drawn. */
export function weibullPlot(analysis: LifeAnalysis, units: DisplayUnits, bounded = analysis.groups): Plot {
  const series = analysis.groups.flatMap((group, colour): Series[] => {
    const { points, line } = group;
    const name = groupTitle(analysis, group, units);
    const along = (key: 'cycles' | 'lower' | 'upper', title: string): Series => ({
      name: `${name}, ${title}`,
      x: line.map((point) => point[key]),
      y: line.map(({ ordinate }) => ordinate),
      style: key === 'cycles' ? 'line' : 'dashed',
      colour,
      unlisted: true,
    });
    const [x, y] = [points.map(({ cycles }) => cycles), points.map(({ ordinate }) => ordinate)];
    const labels = points.map(({ failedShare }) => `Median rank ${formatPlain(100 * failedShare, 3)} %`);
    const bounds = bounded.includes(group) ? [along('lower', 'lower bound'), along('upper', 'upper bound')] : [];
    return [{ name, x, y, labels, colour, style: 'points' }, along('cycles', 'fit'), ...bounds];
  });
  const ticks = plottedShares.map((share) => ({ value: weibullOrdinate(share), label: percent(share) }));
  const [min, max] = extent([...ticks.map(({ value }) => value), ...series.flatMap(({ y }) => Array.from(y))]);
  return {
    title: `Weibull plot, with ${percent(analysis.study.confidence)} bounds`,
    x: { ...cyclesAxis, ...spanNearLives(analysis, series) },
    y: { title: 'Failed', ticks, min, max },
    series: series.filter(({ x }) => x.length > 0),
    guides: [{ axis: 'y', value: weibullOrdinate(0.1), label: 'B10' }, ...requiredGuide(analysis)],
  };
}

function batchSeries({ batch, points, lines }: DrawnCurve, colour: number): Series[] {
  const name = batchTitle(batch);
  const through = (chosen: readonly { level: number; cycles: number }[]): Pick<Series, 'x' | 'y' | 'colour'> => ({
    x: chosen.map(({ cycles }) => cycles),
    y: chosen.map(({ level }) => level),
    colour,
  });
  return [
    { name, ...through(points.filter(({ runout }) => !runout)), style: 'points' },
    { name: `${name}, run-outs`, ...through(points.filter(({ runout }) => runout)), style: 'hollow-points' },
    ...lines.map(({ kind, ends }): Series => ({
      name: `${name}, ${kind} line`,
      ...through(ends),
      style: kind === 'median' ? 'line' : 'dashed',
      unlisted: true,
    })),
  ];
}

export function snPlot({ study, curves }: { study: LifeStudy; curves: readonly DrawnCurve[] }): Plot {
  const [lowest, highest] = extent(curves.flatMap(({ points }) => points.map(({ level }) => level)));
  return {
    title: curves.some(({ lines }) => lines.length > 0) ? 'S-N curve: median and design line' : 'S-N plot',
    x: cyclesAxis,
    y: { ...levels[study.level], log: true, min: lowest && lowest / 1.15, max: highest && highest * 1.15 },
    series: curves.flatMap(batchSeries).filter(({ x }) => x.length > 0),
  };
}

/** Every life, in a row for each group: the picture that needs no fit. */
export function livesPlot(analysis: LifeAnalysis, units: DisplayUnits): Plot {
  const { groups } = analysis;
  const rows = (key: 'failures' | 'runouts'): Pick<Series, 'x' | 'y' | 'colour'> => ({
    x: groups.flatMap((group) => group[key]),
    y: groups.flatMap((group, row) => group[key].map(() => -row)),
    colour: 0,
  });
  const series: Series[] = [
    { name: 'Failed', ...rows('failures'), style: 'points' },
    { name: 'Run-out', ...rows('runouts'), style: 'hollow-points' },
  ];
  const ticks = groups.map((group, row) => ({ value: -row, label: groupTitle(analysis, group, units) })).toReversed();
  return {
    title: 'Lives by batch',
    x: cyclesAxis,
    y: { title: 'Batch', ticks, min: 0.5 - groups.length, max: 0.5 },
    series: series.filter(({ x }) => x.length > 0),
    guides: requiredGuide(analysis),
  };
}
