import type { DynamicRun, RunEndurance } from '#app/analysis/result.ts';
import type { FatigueAssessment } from '#app/fatigue/assess-fatigue.ts';
import { rigSignals, type Endurance, type RigSignal } from '#app/fatigue/endurance/endurance.ts';
import type { SpecimenLife } from '#app/life/life-study.ts';
import type { Axis, Guide, Plot } from '#app/presentation/plot.ts';
import { given, type Figure } from '#app/presentation/table.ts';
import { DisplayUnits } from '#app/units/display-units.ts';
import type { Kind } from '#app/units/kinds.ts';
import { stressName } from '#app/views/runs/names.ts';
import { lifeStyle, livesOf } from './life-tables.ts';

export const rigSignalStyles: Record<RigSignal, { title: string; kind: Kind }> = {
  displacement: { title: 'Displacement', kind: 'length' },
  load: { title: 'Load', kind: 'force' },
  stress: { title: 'Stress', kind: 'stress' },
};

const cycleAxis = ({ cyclesBefore, cycles }: Endurance): Axis => ({ title: 'Cycle', min: cyclesBefore, max: cycles });
const withGaps = (values: readonly (number | null)[]): number[] => values.map((value) => value ?? NaN);

function dropGuides({ failedAt }: Endurance): Guide[] {
  return failedAt === null ? [] : [{ axis: 'x', value: failedAt, label: 'Rate fell' }];
}

export function extremesPlot(endurance: Endurance, signal: RigSignal): Plot {
  const { peaks = [], valleys = [] } = endurance.signals[signal] ?? {};
  const x = endurance.trendCycles;
  return {
    title: 'Peaks and valleys',
    x: cycleAxis(endurance),
    y: rigSignalStyles[signal],
    series: [
      { name: 'Peak', x, y: withGaps(peaks) },
      { name: 'Valley', x, y: withGaps(valleys) },
    ],
    guides: dropGuides(endurance),
  };
}

export function ratePlot(endurance: Endurance): Plot | undefined {
  const { rate, cyclesBefore, cycles, trendCycles: x } = endurance;
  if (!rate?.limit) return undefined;
  return {
    title: 'Spring rate',
    x: cycleAxis(endurance),
    y: { title: 'Spring rate', kind: 'rate' },
    series: [
      { name: 'Load range over stroke', x, y: withGaps(rate.trend) },
      { name: 'Limit', x: [cyclesBefore, cycles], y: [rate.limit, rate.limit], style: 'dashed' },
    ],
    guides: dropGuides(endurance),
  };
}

/** The signals that a run has, of which the first is counted. */
export function signalsFollowed({ signals }: Endurance): RigSignal[] {
  return rigSignals.filter((signal) => signals[signal]);
}

export function describeFailureRule({ rate, rateDrop }: Endurance, units: DisplayUnits): string {
  return rate
    ? `The spring counts as failed when its rate has fallen by ${units.formatInput(rateDrop, 'percent')}.`
    : "A crack is found from the rate, which needs the run's load and displacement channels.";
}

export function enduranceFigures(
  run: DynamicRun,
  endurance: RunEndurance,
  fatigue: FatigueAssessment | null,
): Figure[] {
  const { cycles, cyclesBefore, failedAt, rate, signals, gauge } = endurance;
  const worst = livesOf(run, fatigue)?.worst;
  const count = { kind: 'cycles', plain: true, digits: 15 } as const;
  return given([
    { label: 'Cycles', ...count, value: cycles },
    { label: 'Before this run', ...count, value: cyclesBefore || null },
    { label: 'Rate fell at cycle', ...count, value: rate && (failedAt ?? 'Not reached') },
    { label: 'Starting rate', kind: 'rate', value: rate?.startingRate },
    { label: 'Stroke ±', kind: 'length', value: signals.displacement?.amplitude },
    { label: `Mean ${stressName(run)}, gauge ${gauge}`, kind: 'stress', value: signals.stress?.mean },
    { label: `Stress amplitude, gauge ${gauge}`, kind: 'stress', value: signals.stress?.amplitude },
    {
      label: `Calculated life in cycles, gauge ${worst?.name}`,
      kind: 'cycles',
      ...lifeStyle,
      value: worst?.life?.cycles,
    },
  ]);
}

/** What a run gives to a study of life data. The levels are nominal, as they are set on the rig. */
export function lifeOfSpecimen(
  { cycles, failedAt, signals }: Endurance,
  units: DisplayUnits,
): Pick<SpecimenLife, 'stress' | 'stroke' | 'cycles' | 'runout'> {
  const nominal = (amplitude: number | null | undefined, kind: Kind): number | undefined =>
    amplitude ? units.rounded(amplitude, kind) : undefined;
  return {
    stress: nominal(signals.stress?.amplitude, 'stress'),
    stroke: nominal(signals.displacement?.amplitude, 'length'),
    cycles: failedAt ?? cycles,
    runout: failedAt === null,
  };
}
