import { greatest } from 'd3-array';
import { cellText, type Figure } from '#app/presentation/table.ts';
import { packMethodNames } from '#app/springs/leaf/schema.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { peakOf } from '../leaf-figures.ts';
import type { DynamicRun, LimitCheck, StaticRun, StressRun, Verdict } from '../result.ts';
import { transducerFigures } from './run-tables.ts';

const given = (figures: readonly Figure[]): Figure[] => figures.filter(({ value }) => (value ?? null) !== null);

function peakFigure({ gauges, hasBaseline, kind }: StressRun): Figure {
  const gauge = greatest<(typeof gauges)[number]>(gauges, (candidate) => Math.abs(peakOf(candidate)));
  const stress = hasBaseline ? 'total stress' : kind === 'dynamic' ? 'dynamic stress' : 'stress';
  return { label: `Peak ${stress}, gauge ${gauge?.name}`, kind: 'stress', value: gauge && peakOf(gauge) };
}

export function staticFigures(run: StaticRun): Figure[] {
  const { loadDeflection, model } = run;
  const method = model && packMethodNames[model.method].toLowerCase();
  return given([
    { label: 'Peak load', kind: 'force', value: run.peakLoad },
    peakFigure(run),
    { label: 'Measured rate', kind: 'rate', value: loadDeflection?.rate },
    { label: `Model rate, ${method}`, kind: 'rate', value: model?.rate },
    {
      label: 'Friction',
      kind: 'force',
      digits: 5,
      beside: run.peakLoad,
      hint: 'Half the height of the loop at mid load',
      value: loadDeflection?.friction,
    },
    { label: 'RMS error of the model', kind: 'percent', decimals: 1, value: model?.rmsError },
    {
      label: 'Effective clamp length',
      kind: 'length',
      digits: 3,
      hint: `The length at which the model best fits the measured ${model?.clampFit?.fittedTo}`,
      value: model?.clampFit?.length,
    },
  ]);
}

function dynamicFigures(run: DynamicRun): Figure[] {
  const widest = greatest(run.gauges, ({ amplitude }) => amplitude);
  return given([
    peakFigure(run),
    { label: `Greatest amplitude, gauge ${widest?.name}`, kind: 'stress', value: widest?.amplitude },
    { label: 'Its spectral peak', kind: 'frequency', digits: 3, value: widest?.dominantFrequency },
    { label: 'Duration', kind: 'time', value: run.duration },
    { label: 'Distance', kind: 'distance', plain: true, value: run.distance },
    ...run.transducers.flatMap(transducerFigures),
  ]);
}

/** The few figures that sum up a run. */
export function runFigures(run: StressRun): Figure[] {
  if (run.kind === 'static') return staticFigures(run);
  return run.kind === 'dynamic'
    ? dynamicFigures(run)
    : given([peakFigure(run), ...run.transducers.flatMap(transducerFigures)]);
}

export const outcomeNames: Record<Verdict['outcome'], string> = {
  pass: 'Pass',
  fail: 'Fail',
  incomplete: 'Incomplete',
  'no-limits': 'No limits set',
};

/** A limit's label, limit, value, outcome and source as text: each limit is in a unit of its own. */
export function checkText(
  { label, kind, bound, limit, value, passed, detail }: LimitCheck,
  units: DisplayUnits,
): string[] {
  const measured = kind === 'number' ? cellText(value, { kind }, units) : units.format(value, kind);
  const outcome = passed === null ? 'Not judged' : outcomeNames[passed ? 'pass' : 'fail'];
  return [label, `${bound} ${units.formatInput(limit, kind)}`, measured, outcome, detail];
}

export const checkHeadings = ['Check', 'Limit', 'Result', 'Outcome', 'Where'];
