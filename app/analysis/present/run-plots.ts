import type { Axis, Plot, Series } from '#app/presentation/plot.ts';
import type { DynamicRun, RestGauge, RestRun, RunComparison, StaticGauge, StaticRun } from '../result.ts';
import type { LoadPoint } from '../static/load-response.ts';

const LOAD: Axis = { title: 'Load', kind: 'force' };

/** More points than this are a ramp, which reads better as a line. */
const MOST_STEPS = 20;
const CLOSE_DEVIATION = 0.02;

function branch(name: string, points: readonly LoadPoint[]): Series {
  const style = points.length > MOST_STEPS ? 'line' : 'line-points';
  return { name, style, x: points.map(({ load }) => load), y: points.map(({ value }) => value) };
}

/** Up one branch and down the other. */
function loop({ name, loading, unloading }: StaticGauge): Series {
  return branch(name, [...loading, ...unloading.toReversed()]);
}

function gaugeAxis(names: readonly string[]): Axis {
  return { title: 'Gauge', min: -0.5, max: names.length - 0.5, ticks: names.map((label, value) => ({ value, label })) };
}

/** One gauge is shown by its branches beside the model, and several as one loop each. */
export function loadStressPlot(run: StaticRun, gauges: readonly StaticGauge[] = run.gauges): Plot {
  const y: Axis = { title: run.hasBaseline ? 'Total stress' : 'Stress', kind: 'stress' };
  const [gauge] = gauges;
  if (!gauge || gauges.length > 1) return { title: 'Stress against load', x: LOAD, y, series: gauges.map(loop) };
  const { loading, unloading, intercept, predictedStressPerLoad: slope } = gauge;
  const series = [branch('Loading', loading), branch('Unloading', unloading)].filter(({ x }) => x.length > 0);
  const ends = [run.loadSteps[0] ?? 0, run.peakLoad];
  if (slope !== null) {
    series.push({
      name: 'Model',
      style: 'dashed',
      colour: 'muted',
      x: ends,
      y: ends.map((load) => intercept + slope * load),
    });
  }
  return { title: `Stress against load, gauge ${gauge.name}`, x: LOAD, y, series };
}

export function loadDeflectionPlot({ loadDeflection }: StaticRun): Plot | undefined {
  if (!loadDeflection) return undefined;
  const branches = [branch('Loading', loadDeflection.loading), branch('Unloading', loadDeflection.unloading)];
  return {
    title: 'Load against deflection',
    x: { title: 'Deflection', kind: 'length' },
    y: LOAD,
    series: branches.filter(({ x }) => x.length > 0).map((series) => ({ ...series, x: series.y, y: series.x })),
  };
}

export function deviationPlot({ gauges }: StaticRun): Plot {
  const compared = gauges.filter(({ deviation, suspicion }) => deviation !== null && !suspicion);
  const labels = compared.map(({ name }) => name);
  // An axis that fitted itself to deviations this small would make them look large.
  const isClose = compared.every(({ deviation }) => Math.abs(deviation!) < CLOSE_DEVIATION);
  return {
    title: 'Measured against the model',
    x: gaugeAxis(labels),
    y: { title: 'Deviation', kind: 'percent', ...(isClose && { min: -CLOSE_DEVIATION, max: CLOSE_DEVIATION }) },
    series: [
      {
        name: 'Deviation',
        style: 'bars',
        labels,
        x: [...labels.keys()],
        y: compared.map(({ deviation }) => deviation!),
      },
    ],
  };
}

/** The range and mean of each gauge, in the order of the layout. */
export function envelopePlot({ gauges, hasBaseline, kind }: DynamicRun | RestRun): Plot {
  const labels = gauges.map(({ name }) => name);
  const series = (name: string, value: (gauge: RestGauge) => number): Series => ({
    name,
    labels,
    style: kind === 'rest' ? 'bars' : 'points',
    x: [...labels.keys()],
    y: gauges.map(value),
  });
  const title = hasBaseline ? 'Total stress' : kind === 'rest' ? 'Stress' : 'Dynamic stress';
  const mean = series('Mean', (gauge) => gauge.meanStress);
  return {
    title: `${title} by gauge`,
    x: gaugeAxis(labels),
    y: { title, kind: 'stress' },
    series:
      kind === 'rest'
        ? [mean]
        : [series('Maximum', (gauge) => gauge.maxStress), mean, series('Minimum', (gauge) => gauge.minStress)],
  };
}

export const comparedFigures = {
  amplitude: 'Amplitude',
  rms: 'Dynamic RMS',
  peak: 'Peak',
  damageRatio: 'Damage',
} as const;
export type ComparedFigure = keyof typeof comparedFigures;

/** One series for each run, gauge by gauge. */
export function comparisonPlot(comparisons: readonly RunComparison[], figure: ComparedFigure = 'amplitude'): Plot {
  const labels = [...new Set(comparisons.flatMap(({ gauges }) => gauges.map(({ name }) => name)))];
  const reference = comparisons[0]?.reference ?? '';
  return {
    title: `${comparisons.length === 1 ? `${comparisons[0]!.run}: ` : ''}${comparedFigures[figure]} against ${reference}`,
    x: gaugeAxis(labels),
    y:
      figure === 'damageRatio'
        ? { title: 'Damage ratio', log: true }
        : { title: `${comparedFigures[figure]} difference`, kind: 'percent' },
    series: comparisons.map(({ run, gauges, damagePer }) => ({
      name: figure === 'damageRatio' ? `${run}, per ${damagePer}` : run,
      style: comparisons.length > 1 || figure === 'damageRatio' ? 'points' : 'bars',
      labels,
      x: [...labels.keys()],
      y: labels.map((label) => gauges.find(({ name }) => name === label)?.[figure] ?? NaN),
    })),
  };
}
