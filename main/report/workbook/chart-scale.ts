import { extent, nice, tickStep } from 'd3-array';
import { logTicks } from '#app/presentation/log-ticks.ts';
import type { Axis } from '#app/presentation/plot.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { formatPlain } from '#app/units/format-number.ts';
import type { ChartAxis } from '#main/report/drawingml/chart.ts';
import { formatShowing } from './cells.ts';

export interface Scale extends ChartAxis {
  min: number;
  max: number;
  /** Where Excel cannot place the ticks itself: on probability paper, or within a logarithmic decade. */
  ownTicks?: { value: number; label: string }[];
}

const TICK_COUNT = 6;
const LEAST_DECADES_FOR_EXCEL = 1.5;

/** A number format that shows nothing, but keeps the room for these labels. A space is half a letter wide. */
function blankFormat(labels: readonly string[]): string {
  const spaces = Math.min(60, 2 * Math.max(4, ...labels.map((label) => label.length)));
  return Array(3)
    .fill(`"${'\u00a0'.repeat(spaces)}"`)
    .join(';');
}

function linearEnds(low: number, high: number): [number, number] {
  const margin = high > low ? 0 : Math.abs(low) / 10 || 1;
  // Noise just below zero does not earn a division of its own.
  const foot = low < 0 && -low < high / 200 ? 0 : low;
  return nice(foot - margin, high + margin, TICK_COUNT) as [number, number];
}

/** Excel labels a logarithmic axis only at whole decades from its foot. */
export function wholeDecades(title: string, low: number, high: number): Scale {
  const [min, max] = [10 ** Math.floor(Math.log10(low)), 10 ** Math.ceil(Math.log10(high))];
  return { title, log: true, min, max, format: max > 1e6 || min < 1e-3 ? '0E+0' : 'General', gridlines: true };
}

/** An axis that holds these values, which are in the units shown. Left to itself, Excel would often start it at zero. */
export function scaleOf(axis: Axis, values: readonly (number | null)[], units: DisplayUnits): Scale {
  const shown = (value: number): number => units.fromSi(value, axis.kind ?? 'number');
  const [least = 1, most = 1] = extent(values, (value) => value);
  const [low, high] = [
    axis.min === undefined ? least : shown(axis.min),
    axis.max === undefined ? most : shown(axis.max),
  ];
  const [title, log] = [units.heading(axis.title, axis.kind), Boolean(axis.log)];
  if (log && !axis.ticks && Math.log10(high / low) >= LEAST_DECADES_FOR_EXCEL) return wholeDecades(title, low, high);

  const [roundLow, roundHigh] = log ? [low / 1.1, high * 1.1] : linearEnds(low, high);
  // Excel counts its ticks from the foot of the axis, so a linear one starts at a round figure.
  const keepsEnds = high > low && (log || axis.ticks !== undefined);
  const min = keepsEnds && axis.min !== undefined ? low : roundLow;
  const max = keepsEnds && axis.max !== undefined ? high : roundHigh;
  if (!log && !axis.ticks) {
    const step = tickStep(min, max, TICK_COUNT);
    // In the general format, rounding would print the tick at zero as 2.8E-17.
    return { title, log, min, max, step, format: formatShowing(formatPlain(step)), gridlines: true };
  }
  const ticks =
    axis.ticks?.map(({ value, label }) => ({ value: shown(value), label })) ??
    logTicks({ min, max }).map((value) => ({ value, label: formatPlain(value) }));
  const ownTicks = ticks.filter(({ value }) => value >= min && value <= max);
  return { title, log, min, max, format: blankFormat(ownTicks.map(({ label }) => label)), gridlines: false, ownTicks };
}
