import { sum } from 'd3-array';
import type { DynamicRun, Endurance, RunAnalysis, TestAnalysis } from '#app/analysis/result.ts';
import { historyWith } from '#app/analysis/rig-count.ts';
import { rigSignals, type RigSignal } from '#app/fatigue/endurance/endurance.ts';
import { mainLevels } from '#app/fatigue/endurance/stroke-levels.ts';
import type { SpecimenLife } from '#app/life/life-study.ts';
import type { Axis, Plot } from '#app/presentation/plot.ts';
import { given, type Figure } from '#app/presentation/table.ts';
import { listed } from '#app/text/words.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import type { Kind } from '#app/units/kinds.ts';
import { stressName } from '#app/views/runs/names.ts';
import { lifeStyle, livesOf } from './life-tables.ts';

export const rigSignalStyles: Record<RigSignal, { title: string; kind: Kind }> = {
  displacement: { title: 'Displacement', kind: 'length' },
  load: { title: 'Load', kind: 'force' },
  stress: { title: 'Stress', kind: 'stress' },
};

/** Digits in groups of three, with a narrow space that no locale reads as a decimal mark. */
export const countText = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, '\u202f');

export const countStyle = { kind: 'cycles', plain: true, digits: 15 } as const;

const withGaps = (values: readonly (number | null)[]): number[] => values.map((value) => value ?? NaN);

/** What all charts of a history share: its cycles and the failure. */
function overCycles({ runs, cycles, failure }: Endurance): Pick<Plot, 'x' | 'guides'> {
  return {
    x: { title: 'Cycle', min: runs[0]!.cyclesBefore, max: cycles },
    guides: failure ? [{ axis: 'x', value: failure.cycle, label: 'Rate fell' }] : [],
  };
}

export function extremesPlot(history: Endurance, signal: RigSignal): Plot {
  const x = withGaps(history.trends.cycle);
  return {
    title: 'Peaks and valleys',
    ...overCycles(history),
    y: rigSignalStyles[signal],
    series: (['Peak', 'Valley'] as const).map((name) => ({ name, x, y: withGaps(history.trends[`${signal}${name}`]) })),
  };
}

/** With room around the curve, or the noise of a sound spring would fill the chart. */
export function ratioAxis(ratios: readonly number[], limit: number): Axis {
  const known = ratios.filter(Number.isFinite);
  return {
    title: 'Of starting rate',
    kind: 'percent',
    min: Math.floor(20 * Math.min(limit, ...known) - 0.2) / 20,
    max: Math.ceil(20 * Math.max(1, ...known) + 0.2) / 20,
  };
}

export function ratePlot(history: Endurance): Plot | undefined {
  if (!history.rate) return undefined;
  const [frame, ratios, limit] = [overCycles(history), withGaps(history.trends.ratio), 1 - history.rateDrop];
  const starts = history.runs.slice(1).map(({ cyclesBefore }) => cyclesBefore);
  return {
    title: 'Spring rate',
    ...frame,
    y: ratioAxis(ratios, limit),
    series: [
      { name: 'Rate', x: withGaps(history.trends.cycle), y: ratios },
      { name: 'Limit', x: [frame.x.min!, frame.x.max!], y: [limit, limit], style: 'dashed' },
      ...(starts.length > 0 ? [{ name: 'Next run', x: starts, y: starts.map(() => 1), style: 'points' } as const] : []),
    ],
  };
}

export function sagPlot(history: Endurance): Plot | undefined {
  const { trends, sag, signals } = history;
  if (sag.last === null) return undefined;
  const [y, room] = [withGaps(trends.sag), signals.displacement!.amplitude! / 10];
  const known = y.filter(Number.isFinite);
  return {
    title: 'Sag under the mean load',
    ...overCycles(history),
    y: { title: 'Sag', kind: 'length', ...(known.every((each) => Math.abs(each) < room) && { min: -room, max: room }) },
    series: [{ name: 'Sag', x: withGaps(trends.cycle), y }],
  };
}

export const historyOfRun = ({ histories }: TestAnalysis, { name }: RunAnalysis): Endurance | undefined =>
  historyWith(histories, name);

/** The signals that a history has, of which the first is counted. */
export function signalsFollowed({ signals }: Endurance): RigSignal[] {
  return rigSignals.filter((signal) => signals[signal]);
}

export function historyTitle({ runs, leafAlone, isGenerated }: Endurance): string {
  const names = runs.length > 2 ? `${runs[0]!.name} to ${runs.at(-1)!.name}` : listed(runs.map(({ name }) => name));
  const isLabelled = /simulated|generated/i.test(names);
  return `${leafAlone === null ? '' : `Leaf ${leafAlone} alone: `}${names}${isGenerated && !isLabelled ? ' (generated)' : ''}`;
}

export function describeLevels({ levels, countedOn }: Endurance, units: DisplayUnits): string {
  const blocks = mainLevels(levels).map(
    ({ range, cycles }) => `${countText(cycles)} at ±${units.format(range / 2, rigSignalStyles[countedOn].kind, 3)}`,
  );
  return `Cycles by level: ${listed(blocks)}.`;
}

/** How the history was judged, and what it is made of. */
export function describeHistory(history: Endurance, units: DisplayUnits): string[] {
  const { rate, rateDrop, failure, isOneLevel } = history;
  const measure = rate?.isByPeaks
    ? 'Only peaks were recorded, so the rate is load range over stroke. It also falls when friction does.'
    : 'The rate is the slope of the loop where the leaves slide, so friction does not change it.';
  return [
    rate
      ? `The spring counts as failed when its rate has fallen by ${units.formatInput(rateDrop, 'percent')}. ${measure}`
      : 'A crack is found from the rate, which needs load and displacement channels, and a few cycles at one stroke.',
    !isOneLevel && describeLevels(history, units),
    failure?.lasting === false && 'The rate is low only in the last few cycles. Check that the spring has cracked.',
  ].filter((line) => line !== false);
}

export function enduranceFigures(history: Endurance, { runs, fatigue }: TestAnalysis): Figure[] {
  const { cycles, failure, rate, sag, signals, gauge, isOneLevel } = history;
  const first = runs.find(({ name }) => name === history.runs[0]!.name) as DynamicRun;
  const worst = livesOf(first, fatigue)?.worst;
  const typed = sum(history.runs, (run) => Math.max(0, run.typed));
  // One amplitude would misstate a block programme.
  const steady = isOneLevel ? signals : {};
  return given([
    { label: 'Cycles', ...countStyle, value: cycles },
    { label: 'Typed, not recorded', ...countStyle, value: typed || null },
    { label: 'Rate fell at cycle', ...countStyle, value: rate && (failure?.cycle ?? 'Not reached') },
    { label: 'Starting rate', kind: 'rate', value: rate?.starting },
    { label: 'Stroke ±', kind: 'length', value: steady.displacement?.amplitude },
    { label: 'Sag', kind: 'length', decimals: 1, value: sag.last },
    { label: `Mean ${stressName(first)}, gauge ${gauge}`, kind: 'stress', value: steady.stress?.mean },
    { label: `Stress amplitude, gauge ${gauge}`, kind: 'stress', value: steady.stress?.amplitude },
    {
      label: `Calculated life in cycles, gauge ${worst?.name}`,
      kind: 'cycles',
      ...lifeStyle,
      value: worst?.life?.cycles,
    },
  ]);
}

/** What a history gives to a study of life data. The levels are nominal, as they are set on the rig. */
export function lifeOfSpecimen(
  { cycles, failure, signals, isGenerated }: Endurance,
  units: DisplayUnits,
): Pick<SpecimenLife, 'stress' | 'stroke' | 'cycles' | 'runout' | 'generated'> {
  const nominal = (amplitude: number | null | undefined, kind: Kind): number | undefined =>
    amplitude ? units.rounded(amplitude, kind) : undefined;
  return {
    stress: nominal(signals.stress?.amplitude, 'stress'),
    stroke: nominal(signals.displacement?.amplitude, 'length'),
    cycles: failure?.cycle ?? cycles,
    runout: failure === null,
    ...(isGenerated && { generated: true }),
  };
}
