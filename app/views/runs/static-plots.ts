import { groups, range } from 'd3-array';
import type { StaticGauge, StaticRun } from '#app/analysis/result.ts';
import type { LoadPoint } from '#app/analysis/static/load-response.ts';
import type { Gauge } from '#app/gauges/gauge.ts';
import type { Axis, Plot, Series } from '#app/presentation/plot.ts';
import { sentence } from '#app/text/words.ts';
import { gaugeAxis } from './by-gauge.ts';
import { stressName } from './names.ts';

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

/** One gauge is shown by its branches beside the model, and several as one loop each. */
export function loadStressPlot(run: StaticRun, gauges: readonly StaticGauge[] = run.gauges): Plot {
  const y: Axis = { title: sentence(stressName(run)), kind: 'stress' };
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

export function loadDeflectionPlot({ loadDeflection, peakLoad }: StaticRun): Plot | undefined {
  if (!loadDeflection) return undefined;
  const branches = [branch('Loading', loadDeflection.loading), branch('Unloading', loadDeflection.unloading)];
  return {
    title: 'Load against deflection',
    x: { title: 'Deflection', kind: 'length' },
    y: LOAD,
    series: branches.filter(({ x }) => x.length > 0).map((series) => ({ ...series, x: series.y, y: series.x })),
    guides: loadDeflection.stages
      .slice(1)
      .map(({ from }, index) => ({ axis: 'y', value: Math.sign(peakLoad) * from, label: `Stage ${index + 2}` })),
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

/** As many as the palette has colours. */
const MOST_IN_A_PLOT = 8;

/** A plot for each side of each leaf. */
export function loadStressPlots(layout: readonly Gauge[], run: StaticRun): Plot[] {
  const placeOf = ({ name }: StaticGauge): string => {
    const { leaf, side, holeAngle } = layout.find((gauge) => gauge.name === name)!;
    if (leaf === undefined) return '';
    return `leaf ${leaf}, ${holeAngle === undefined ? side : 'centre hole'}`;
  };
  return groups(run.gauges, placeOf).flatMap(([place, gauges]) => {
    const size = Math.ceil(gauges.length / Math.ceil(gauges.length / MOST_IN_A_PLOT));
    return range(0, gauges.length, size).map((first) => {
      const plot = loadStressPlot(run, gauges.slice(first, first + size));
      return place ? { ...plot, title: `${plot.title}: ${place}` } : plot;
    });
  });
}
