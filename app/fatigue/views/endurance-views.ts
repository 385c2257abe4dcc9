import type { Guide, Plot } from '#app/presentation/plot.ts';
import type { Figure } from '#app/presentation/table.ts';
import type { Kind } from '#app/units/kinds.ts';
import type { BenchSignal, Endurance } from '../endurance/endurance.ts';

export const benchSignalStyles: Record<BenchSignal, { title: string; kind: Kind }> = {
  displacement: { title: 'Displacement', kind: 'length' },
  load: { title: 'Load', kind: 'force' },
  stress: { title: 'Stress', kind: 'stress' },
};

const cycleAxis = { title: 'Cycle', min: 0 };
const withGaps = (values: readonly (number | null)[]): number[] => values.map((value) => value ?? NaN);

function dropGuides({ rate }: Endurance): Guide[] {
  return rate?.drop ? [{ axis: 'x', value: rate.drop.cycle, label: 'Rate fell' }] : [];
}

export function extremesPlot(endurance: Endurance, signal: BenchSignal): Plot {
  const { peaks = [], valleys = [] } = endurance.signals[signal] ?? {};
  const x = endurance.trendCycles;
  return {
    title: 'Peaks and valleys',
    x: { ...cycleAxis, max: endurance.cycles },
    y: benchSignalStyles[signal],
    series: [
      { name: 'Peak', x, y: withGaps(peaks) },
      { name: 'Valley', x, y: withGaps(valleys) },
    ],
    guides: dropGuides(endurance),
  };
}

export function ratePlot(endurance: Endurance): Plot | undefined {
  const { rate, cycles, trendCycles: x } = endurance;
  if (!rate?.limit) return undefined;
  return {
    title: 'Rate',
    x: { ...cycleAxis, max: cycles },
    y: { title: 'Rate', kind: 'rate' },
    series: [
      { name: 'Load range over stroke', x, y: withGaps(rate.trend) },
      { name: 'Limit', x: [0, cycles], y: [rate.limit, rate.limit], style: 'dashed' },
    ],
    guides: dropGuides(endurance),
  };
}

export function enduranceFigures({ cycles, rate, signals }: Endurance, hasBaseline = false): Figure[] {
  const figures: (Figure | undefined | null)[] = [
    { label: 'Cycles', kind: 'number', plain: true, value: cycles },
    rate && { label: 'Rate fell at cycle', kind: 'number', plain: true, value: rate.drop?.cycle ?? 'Not reached' },
    rate && { label: 'Starting rate', kind: 'rate', value: rate.startingRate },
    signals.displacement && { label: 'Stroke ±', kind: 'length', value: signals.displacement.amplitude },
    signals.stress && {
      label: `Mean ${hasBaseline ? 'total' : 'dynamic'} stress`,
      kind: 'stress',
      value: signals.stress.mean,
    },
    signals.stress && { label: 'Stress amplitude', kind: 'stress', value: signals.stress.amplitude },
  ];
  return figures.filter((figure) => !!figure);
}

export function enduranceWarnings({ cycles, missing, rate, countedOn }: Endurance): string[] {
  return [
    cycles === 0 && `No cycles were found in the ${countedOn}.`,
    missing > 0 && `${missing} samples of the ${countedOn} are missing. Cycles that fell among them are not counted.`,
    rate === null && "The rate needs the run's load and displacement channels. Choose them on the Runs tab.",
    rate?.drop?.lasting === false && 'The rate is low only in the last few cycles. Check that the spring has cracked.',
  ].filter((warning) => warning !== false);
}
