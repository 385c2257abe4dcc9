import { max } from 'd3-array';
import { peakOf } from '#app/analysis/gauge-figures.ts';
import type { MethodFit } from '#app/analysis/model/compare-with-model.ts';
import type { LoadDeflection, SideComparison, StaticGauge, StaticRun } from '#app/analysis/result.ts';
import { stressAtLoad } from '#app/analysis/static/stress-at-load.ts';
import { checkTitle, MODEL_ERROR } from '#app/views/verdict/checks.ts';
import { given, type Column, type Figure, type Table } from '#app/presentation/table.ts';
import { FRICTION_CAVEAT } from '#app/springs/installed/friction.ts';
import { modelNames } from '#app/springs/leaf/schema.ts';
import { MAX_FRICTION } from '#app/springs/leaf/terms.ts';
import { sentence } from '#app/text/words.ts';
import { DisplayUnits } from '#app/units/display-units.ts';
import { decimalsFor } from '#app/units/format-number.ts';
import { gaugeColumn, percentColumn } from './by-gauge.ts';
import { localDetails } from './local-stress.ts';
import { stressName } from './names.ts';
import { peakFigure } from './run-figures.ts';
import type { RunView, ViewContext } from './run-view.ts';
import { deviationPlot, loadDeflectionPlot, loadStressPlots } from './static-plots.ts';

const staticGaugeColumns: Column<StaticGauge>[] = [
  { title: 'Measured', kind: 'stressPerLoad', hint: 'Slope of stress on load', value: (gauge) => gauge.stressPerLoad },
  { title: 'Model', kind: 'stressPerLoad', value: (gauge) => gauge.predictedStressPerLoad },
  percentColumn('Deviation', (gauge) => gauge.deviation, 'Measured against the model'),
  percentColumn('Non-linearity', (gauge) => gauge.nonLinearity, 'Of the loading branch, as a share of the full output'),
  percentColumn(
    'Hysteresis',
    (gauge) => gauge.hysteresis,
    'Widest gap between loading and unloading, as a share of the full output',
  ),
];

const methodColumns: Column<MethodFit>[] = [
  { title: 'Method', value: (fit) => modelNames[fit.method] },
  percentColumn(MODEL_ERROR, (fit) => fit.rmsError, 'Of the stresses per load, without suspect gauges'),
  { title: 'Rate', kind: 'rate', value: (fit) => fit.rate },
  percentColumn('Rate deviation', (fit) => fit.rateDeviation, 'The measured rate against this one'),
];

const sideColumns: Column<SideComparison>[] = [
  { title: 'Leaf', value: ({ leaf }) => String(leaf) },
  { title: 'Short side', value: ({ short }) => `${sentence(short.side)}, gauge ${short.gauge}` },
  { title: 'Short side stress', kind: 'stress', value: ({ short }) => short.stress },
  { title: 'Long side', value: ({ long }) => `${sentence(long.side)}, gauge ${long.gauge}` },
  { title: 'Long side stress', kind: 'stress', value: ({ long }) => long.stress },
  { title: 'Short over long', kind: 'number', digits: 3, value: ({ ratio }) => ratio },
];

const MOST_STEP_COLUMNS = 7;

function stepTable(run: StaticRun, units: DisplayUnits): Table<StaticGauge> {
  const { loadSteps, gauges } = run;
  const stride = Math.ceil((loadSteps.length - 1) / (MOST_STEP_COLUMNS - 1)) || 1;
  const loads = loadSteps.filter((_, step) => (loadSteps.length - 1 - step) % stride === 0);
  const decimals = decimalsFor(units.fromSi(max(gauges, (gauge) => Math.abs(peakOf(gauge))) ?? 0, 'stress'));
  const atLoad = (load: number): Column<StaticGauge> => ({
    title: `At ${units.format(load, 'force', 3)}`,
    kind: 'stress',
    decimals,
    value: (gauge) => stressAtLoad(gauge, load),
  });
  const title = `${sentence(stressName(run))} while loading`;
  return { title, rows: gauges, columns: [gaugeColumn, ...loads.map(atLoad)] };
}

export function staticGaugeTable(run: StaticRun): Table<StaticGauge> {
  const { gauges, peakLoad } = run;
  const atPeakLoad: Column<StaticGauge> = {
    title: 'At peak load',
    kind: 'stress',
    hint: `The measured ${stressName(run)} at the highest load`,
    value: (gauge) => stressAtLoad(gauge, peakLoad),
  };
  return {
    title: 'Stress per load by gauge',
    columns: [gaugeColumn, atPeakLoad, ...staticGaugeColumns],
    rows: gauges,
    tone: ({ suspicion }) => (suspicion ? 'warning' : undefined),
  };
}

export function methodTable({ model }: StaticRun): Table<MethodFit> {
  return { title: 'Each method against the measurement', columns: methodColumns, rows: model?.methods ?? [] };
}

/** What the loop says of the friction between the leaves. Undefined without a loop or a model. */
export function frictionStatement({ loadDeflection, model }: StaticRun): string | undefined {
  const fitted = model?.frictionCoefficient;
  if (typeof loadDeflection?.friction !== 'number' || fitted === undefined) return undefined;
  const finding =
    fitted === null
      ? `No coefficient up to ${MAX_FRICTION} gives the measured friction. Check the rig, the bushes and the clips.`
      : `A coefficient of ${fitted.toFixed(2)} between the leaves gives the measured friction.`;
  return `${finding} ${FRICTION_CAVEAT}`;
}

export function sideTable({ sides }: StaticRun): Table<SideComparison> {
  return { title: 'Short side against long side', columns: sideColumns, rows: sides };
}

function rateFigures({ rate, stages, ranges }: LoadDeflection, units: DisplayUnits): Figure[] {
  return [
    { label: 'Measured rate', kind: 'rate', value: rate },
    ...stages.flatMap((stage, index): Figure[] => [
      {
        label: `Stage ${index + 1} starts at`,
        kind: 'force',
        digits: 3,
        estimate: true,
        value: index > 0 ? stage.from : null,
      },
      { label: `Rate, stage ${index + 1}`, kind: 'rate', value: stage.rate },
    ]),
    ...ranges.map((range): Figure => ({
      label: checkTitle({ name: 'rates', range }, units),
      ...(range.rate === null ? { value: 'Not covered' } : { kind: 'rate', value: range.rate }),
    })),
  ];
}

/** The stresses and then the rates, each with its own measure of how well the model agrees. */
export function staticFigures(run: StaticRun, units: DisplayUnits): Figure[] {
  const { loadDeflection, model } = run;
  const method = model && modelNames[model.method].toLowerCase();
  const ownFit = model?.methods.find((fit) => fit.method === model.method);
  return given([
    { label: 'Peak load', kind: 'force', value: run.peakLoad },
    peakFigure(run),
    {
      label: MODEL_ERROR,
      kind: 'percent',
      decimals: 1,
      hint: 'Of the model against the gauges',
      value: model?.rmsError,
    },
    ...(loadDeflection ? rateFigures(loadDeflection, units) : []),
    { label: `Model rate, ${method}`, kind: 'rate', value: loadDeflection?.rate === null ? null : model?.rate },
    {
      label: 'Rate deviation',
      kind: 'percent',
      decimals: 1,
      hint: 'The measured rate against the model',
      value: ownFit?.rateDeviation,
    },
    {
      label: 'Friction',
      kind: 'force',
      digits: 5,
      beside: run.peakLoad,
      hint: 'Half the height of the loop at mid load',
      value: loadDeflection?.friction,
    },
    {
      label: 'Set',
      kind: 'length',
      beside: loadDeflection?.curves[0]?.travels.at(-1),
      hint: 'The travel that remains at no load',
      value: loadDeflection?.set,
    },
    {
      label: 'Fitted friction coefficient',
      kind: 'number',
      decimals: 2,
      hint: FRICTION_CAVEAT,
      value: model?.frictionCoefficient,
    },
    {
      label: 'Effective clamp length',
      kind: 'length',
      digits: 3,
      hint: `The length at which the model best fits the measured ${model?.clampFit?.fittedTo}`,
      value: model?.clampFit?.length,
      isInternal: true,
    },
  ]);
}

export function staticView(run: StaticRun, { test, units }: ViewContext): RunView {
  return {
    figures: staticFigures(run, units),
    table: staticGaugeTable(run),
    details: [methodTable(run), sideTable(run), ...localDetails(run), stepTable(run, units)],
    plots: () => [[deviationPlot(run)], [...loadStressPlots(test.gauges, run), loadDeflectionPlot(run)]],
  };
}
