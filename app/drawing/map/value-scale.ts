import { extent, max, min, nice, range, ticks } from 'd3-array';
import { interpolateInferno, interpolateRdBu } from 'd3-scale-chromatic';
import { withoutZeroNoise } from '#app/presentation/zero-noise.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { formatPlain } from '#app/units/format-number.ts';
import type { MapLayer } from './stress-map-data.ts';

/** Turns SI values into places along an axis or a colour bar. */
export interface ValueScale {
  /** From 0 at the low end to 1 at the high end. Zero and infinity on a logarithmic scale stop at an end. */
  share(value: number): number;
  valueAt(share: number): number;
  colourAt(share: number): string;
  ticks: { share: number; label: string }[];
}

/** A logarithmic scale reaches this far from the worst value: anything milder does not matter. */
const MOST_DECADES = 6;

const withinEnds = (share: number): number => Math.min(1, Math.max(0, share));

/** Inferno without its black and near-white ends, which would vanish on a dark or a light page. */
function heatColour(share: number): string {
  return interpolateInferno(0.14 + 0.78 * share);
}

function linearScale(values: readonly number[], { kind }: MapLayer, units: DisplayUnits, count: number): ValueScale {
  const shown = values.filter(Number.isFinite).map((value) => units.fromSi(value, kind));
  const span = withoutZeroNoise({ min: min(shown) ?? 0, max: max(shown) ?? 0 });
  // Rounding error must not add a tick.
  const rounding = 1e-9 * (max(shown, Math.abs) ?? 0);
  const least = Math.min(0, span.min + rounding);
  const most = Math.max(0, span.max - rounding);
  const [low, high] = least === most ? [0, 1] : nice(least, most, count);
  const reach = Math.max(-low, high);
  const shownAt = (share: number): number => low + share * (high - low);
  return {
    share: (value) => withinEnds((units.fromSi(value, kind) - low) / (high - low)),
    valueAt: (share) => units.toSi(shownAt(share), kind),
    colourAt: (share) =>
      low < 0 && high > 0
        ? interpolateRdBu(0.5 - (0.47 * shownAt(share)) / reach)
        : heatColour(Math.abs(shownAt(share)) / reach),
    ticks: ticks(low, high, count).map((tick) => ({ share: (tick - low) / (high - low), label: formatPlain(tick) })),
  };
}

function logScale(
  values: readonly number[],
  { kind, scale }: MapLayer,
  units: DisplayUnits,
  count: number,
): ValueScale {
  const decadeOf = (value: number): number => Math.log10(units.fromSi(Math.max(0, value), kind));
  const [least = 0, most = 0] = extent(values.map(decadeOf).filter(Number.isFinite));
  let [low, high] = [Math.floor(least), Math.floor(most) + 1];
  if (scale === 'life') high = Math.min(high, low + MOST_DECADES);
  else low = Math.max(low, high - MOST_DECADES);
  return {
    share: (value) => withinEnds((decadeOf(value) - low) / (high - low)),
    valueAt: (share) => units.toSi(10 ** (low + share * (high - low)), kind),
    colourAt: (share) => heatColour(scale === 'life' ? 1 - share : share),
    ticks: range(low, high + 1, Math.ceil((high - low) / count)).map((decade) => ({
      share: (decade - low) / (high - low),
      label: decade < -2 || decade > 4 ? `1e${decade}` : formatPlain(10 ** decade),
    })),
  };
}

/** A scale with round ends that holds the values. A linear one includes zero, and its colours diverge there. */
export function valueScale(
  values: readonly number[],
  layer: MapLayer,
  units: DisplayUnits,
  tickCount: number,
): ValueScale {
  const held = layer.range ? [...values, layer.range.min, layer.range.max] : values;
  return ((layer.scale ?? 'linear') === 'linear' ? linearScale : logScale)(held, layer, units, tickCount);
}
