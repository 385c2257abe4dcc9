import type { Scale, ScaleOptions } from 'chart.js';
import { ticks } from 'd3-array';
import { logTicks } from '#app/presentation/log-ticks.ts';
import type { Axis } from '#app/presentation/plot.ts';
import { withoutZeroNoise } from '#app/presentation/zero-noise.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { formatPlain } from '#app/units/format-number.ts';

/** Reading one makes the browser work out the styles of the whole page, so each is read once for each theme. */
const knownColours = new Map<string, string>();

/** The value of a theme colour, for a canvas, which cannot read style sheets. */
export function themeColour(name: 'surface' | 'line' | 'line-strong' | 'text' | 'text-muted'): string {
  const key = `${name} ${document.documentElement.className}`;
  if (!knownColours.has(key))
    knownColours.set(key, getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim());
  return knownColours.get(key)!;
}

/** An SI value in the unit of its axis. */
export function onAxis(value: number, axis: Axis, units: DisplayUnits): number {
  return units.fromSi(value, axis.kind ?? 'number');
}

/** A value that is in the unit of its axis, as a reader sees it. */
export function axisReading(shown: number, axis: Axis, units: DisplayUnits): string {
  const kind = axis.kind ?? 'number';
  const tick = axis.ticks?.find(({ value }) => onAxis(value, axis, units) === shown);
  return tick?.label ?? `${formatPlain(shown, 5)} ${units.label(kind)}`.trim();
}

const MOST_TICKS = 10;

/** As many round values as there is room for. Thinning out a finer set, as Chart.js does, can drop the zero. */
function linearTicks(scale: Scale): number[] {
  const room = scale.isHorizontal() ? scale.width / 90 : scale.height / 50;
  return ticks(scale.min, scale.max, Math.min(MOST_TICKS, Math.max(3, room)));
}

export function scaleOptions(axis: Axis, units: DisplayUnits): ScaleOptions<'linear' | 'logarithmic'> {
  const bound = (value: number | undefined): number | undefined =>
    value === undefined ? undefined : onAxis(value, axis, units);
  const color = themeColour('text-muted');
  const fixedTicks = axis.ticks?.map(({ value }) => onAxis(value, axis, units));
  return {
    type: axis.log ? 'logarithmic' : 'linear',
    min: bound(axis.min),
    max: bound(axis.max),
    title: { display: true, text: units.heading(axis.title, axis.kind), color, padding: 1 },
    grid: { color: themeColour('line'), tickLength: 4, offset: false },
    border: { color: themeColour('line-strong') },
    afterDataLimits(scale) {
      if (!axis.log && axis.min === undefined) Object.assign(scale, withoutZeroNoise(scale));
    },
    afterBuildTicks(scale) {
      const values = fixedTicks ?? (axis.log ? logTicks(scale) : linearTicks(scale));
      scale.ticks = values.filter((value) => value >= scale.min && value <= scale.max).map((value) => ({ value }));
    },
    ticks: {
      color,
      maxRotation: fixedTicks ? 60 : 0,
      autoSkipPadding: fixedTicks || axis.log ? 3 : 6,
      includeBounds: false,
      callback(tick) {
        const value = Number(tick);
        if (fixedTicks) return axisReading(value, axis, units);
        const inPowers = axis.log && (this.max >= 1e7 || this.min < 1e-3);
        return inPowers ? value.toExponential().replace('e+', 'e') : formatPlain(value, 9);
      },
    },
  } as ScaleOptions<'linear' | 'logarithmic'>;
}
