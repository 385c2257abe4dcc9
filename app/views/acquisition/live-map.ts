import { channelOfGauge } from '#app/acquisition/channel-scales.ts';
import type { LiveChannel } from '#app/acquisition/live-view.ts';
import type { Interval, MapGauge, MapModel } from '#app/drawing/map/stress-map-data.ts';
import { type Gauge, isPlaced } from '#app/gauges/gauge.ts';
import { interpolate } from '#app/numeric/interpolate.ts';
import type { LeafPack } from '#app/springs/leaf/schema.ts';
import { packModel, type LeafCurve } from '#app/springs/leaf/solve-pack.ts';
import { packMethodNames } from '#app/springs/leaf/terms.ts';
import { DisplayUnits } from '#app/units/display-units.ts';
import type { ChannelUse } from './channel-uses.ts';

export type UsedChannel = LiveChannel & ChannelUse;

/** Pa. An unloaded spring's noise must not fill the colour scale. */
export const LEAST_RANGE: Interval = { min: 0, max: 100e6 };

/** Each gauge's latest stress from its zero, with the band of the last second. */
export function liveGauges(gauges: readonly Gauge[], channels: readonly UsedChannel[]): MapGauge[] {
  return gauges.filter(isPlaced).map((gauge) => {
    const channel = channels.find((candidate) => candidate.gauge?.name === gauge.name);
    if (!channel?.scale) return { ...gauge, note: `No channel is named ${channelOfGauge(gauge)}` };
    const { convert, problem = 'No valid reading' } = channel.scale;
    const [value, ...ends] = [channel.latest, channel.least, channel.greatest].map((reading) => convert(reading));
    if (!Number.isFinite(value)) return { ...gauge, note: problem };
    const band = { min: Math.min(...ends), max: Math.max(...ends) };
    return Number.isFinite(band.min) ? { ...gauge, value, band } : { ...gauge, value };
  });
}

/** A scale that only ever grows, and in steps, so that the picture stands still while the values move. */
export function widened(range: Interval, gauges: readonly MapGauge[]): Interval {
  const values = gauges.flatMap(({ value, band }) => (band ? [band.min, band.max] : (value ?? [])));
  const step = LEAST_RANGE.max;
  return {
    min: Math.min(range.min, ...values.map((value) => Math.floor(value / step + 0.2) * step)),
    max: Math.max(range.max, ...values.map((value) => Math.ceil(value / step) * step)),
  };
}

/** The model's stress less that of the unloaded pack: a gauge bonded after assembly never sees the assembly stress. */
function curvesFromUnloaded(
  loaded: readonly LeafCurve[],
  unloaded: readonly LeafCurve[],
): Pick<LeafCurve, 'leaf' | 'side' | 'points'>[] {
  return loaded.map(({ leaf, side, points }, index) => {
    const before = unloaded[index]!.points;
    const [positions, stresses] = [before.map(({ position }) => position), before.map(({ stress }) => stress)];
    return {
      leaf,
      side,
      points: points.map(({ position, stress }) => ({
        position,
        stress: stress - interpolate(positions, stresses, position),
      })),
    };
  });
}

/** Gives the model's curves at a load, for a map of stresses from the gauges' zero. */
export function liveModel(pack: LeafPack): (load: number, units: DisplayUnits) => MapModel {
  const solve = packModel(pack);
  const unloaded = solve(0).curves();
  return (load, units) => {
    const applied = Math.max(0, Math.round(load));
    const label = `${packMethodNames[pack.method]} at ${units.format(applied, 'force', 3)}`;
    return { label, curves: curvesFromUnloaded(solve(applied).curves(), unloaded) };
  };
}
