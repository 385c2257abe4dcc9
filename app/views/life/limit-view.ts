import { max } from 'd3-array';
import { isProblem, problemOf, solved } from '#app/fatigue/problem.ts';
import type { BatchCurve, BatchLimit, LifeAnalysis } from '#app/life/analyse-life.ts';
import type { FatigueLimit } from '#app/life/fatigue-limit.ts';
import { batchTitle, levels, type LifeStudy, type LimitMethod } from '#app/life/life-study.ts';
import { snLife } from '#app/life/sn-fit.ts';
import type { Plot, Series } from '#app/presentation/plot.ts';
import type { CellValue, Column } from '#app/presentation/table.ts';
import { snPlot } from './life-plots.ts';
import { gathered } from './life-statements.ts';
import { batchColumn, figure } from './life-tables.ts';

export const limitMethodNames: Record<LimitMethod, string> = { likelihood: 'Likelihood', staircase: 'Staircase' };

export function limitColumns({ level, limitMethod }: LifeStudy): Column<BatchLimit>[] {
  const fitted = (title: string, value: (fit: FatigueLimit) => CellValue, hint?: string): Column<BatchLimit> =>
    figure(title, ({ fit }) => (isProblem(fit) ? null : value(fit)), hint);
  const asLevel = { kind: levels[level].kind, digits: 4 };
  return [
    batchColumn,
    { ...fitted('Fatigue limit ±', ({ limit }) => limit, 'Half of the specimens run out at this level'), ...asLevel },
    limitMethod === 'staircase'
      ? { ...fitted('Deviation', ({ deviation }) => deviation, 'Of the strength'), ...asLevel, digits: 3 }
      : fitted('Scatter', ({ logDeviation }) => logDeviation, 'The standard deviation of log₁₀ strength'),
    fitted('Slope', ({ finite }) => finite?.fit.slope, 'Of the failures above the limit'),
    { ...fitted('Knee at cycles', ({ finite }) => finite?.kneeCycles), estimate: true },
    {
      ...figure('Next test ±', ({ nextLevel }) => nextLevel, 'The level for the next specimen'),
      ...asLevel,
      digits: 3,
    },
  ];
}

function kneeLine({ points, fit }: BatchLimit): BatchCurve['lines'] {
  if (isProblem(fit)) return [];
  const { limit, finite } = fit;
  const longest = max(points, ({ cycles }) => cycles)!;
  const start = finite
    ? [finite.fit.highestLevel, limit].map((level) => ({ level, cycles: snLife(finite.fit, level, 0.5) }))
    : [{ level: limit, cycles: longest / 10 }];
  return [{ kind: 'median', ends: [...start, { level: limit, cycles: Math.max(longest, start.at(-1)!.cycles) }] }];
}

export function limitPlot({ study, limits }: LifeAnalysis): Plot {
  const curves = limits.map((limit) => ({ ...limit, lines: kneeLine(limit) }));
  return { ...snPlot({ study, curves }), title: 'Median S-N curve with its fatigue limit' };
}

/** Each batch's levels in the order tested, and the one to come. */
export function staircasePlot({ study, limits }: LifeAnalysis): Plot {
  const series = limits.flatMap(({ batch, points, nextLevel }, colour): Series[] => {
    const name = batchTitle(batch);
    const x = points.map((_, index) => index + 1);
    const levelsOf = (isRunout: boolean): number[] =>
      points.map(({ level, runout }) => (runout === isRunout ? level : NaN));
    const path = [...points.map(({ level }) => level), nextLevel ?? NaN];
    return [
      { name: `${name}, order`, x: [...x, x.length + 1], y: path, colour, style: 'dashed', unlisted: true },
      { name, x, y: levelsOf(false), colour, style: 'points' },
      { name: `${name}, run-outs`, x, y: levelsOf(true), colour, style: 'hollow-points' },
    ];
  });
  return {
    title: 'Staircase',
    x: { title: 'Specimen, in the order tested', min: 0 },
    y: levels[study.level],
    series,
    guides: limits.flatMap(({ batch, fit }) =>
      isProblem(fit) ? [] : { axis: 'y', value: fit.limit, label: batch || 'Fatigue limit' },
    ),
  };
}

export function limitStatements({ limits }: LifeAnalysis): string[] {
  return gathered(
    limits.map(({ batch, fit }) => ({
      title: batchTitle(batch),
      said: [problemOf(fit), ...(solved(fit)?.warnings ?? [])],
    })),
  );
}
