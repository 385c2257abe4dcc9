import { mean, pairs, sort, sum } from 'd3-array';
import { interpolate } from '#app/numeric/interpolate.ts';
import type { AirBag } from './schema.ts';

/** Effective area over the stroke, which is positive in compression from the design height. */
export interface AreaProfile {
  /** At the design height, as is `areaRate`. */
  area: number;
  areaRate: number;
  /** The strokes between which the area is known. */
  reach: [least: number, most: number];
  areaAt(stroke: number): number;
  /** The volume lost on the way to a stroke: ∫ A dδ. */
  sweptVolume(stroke: number): number;
}

function fromRate(area: number, areaRate: number): AreaProfile {
  return {
    area,
    areaRate,
    reach: [-Infinity, Infinity],
    areaAt: (stroke) => area + areaRate * stroke,
    sweptVolume: (stroke) => (area + (areaRate * stroke) / 2) * stroke,
  };
}

/** Straight between the rows. Where a row falls on the design height, the rate is the mean of the slopes beside it. */
function fromTable(table: AirBag['areaTable']): AreaProfile {
  const rows = sort(table, ({ stroke }) => stroke);
  const [strokes, areas] = [rows.map(({ stroke }) => stroke), rows.map(({ area }) => area)];
  const areaAt = (stroke: number): number => interpolate(strokes, areas, stroke);
  const atDesignHeight = pairs(rows).filter(([low, high]) => low.stroke <= 0 && high.stroke >= 0);
  return {
    area: areaAt(0),
    areaRate: mean(atDesignHeight, ([low, high]) => (high.area - low.area) / (high.stroke - low.stroke))!,
    reach: [strokes[0]!, strokes.at(-1)!],
    areaAt,
    sweptVolume(stroke) {
      const [from, to] = [Math.min(0, stroke), Math.max(0, stroke)];
      const knots = [from, ...strokes.filter((knot) => knot > from && knot < to), to];
      return Math.sign(stroke) * sum(pairs(knots), ([low, high]) => (high - low) * areaAt((low + high) / 2));
    },
  };
}

export function areaProfile({ effectiveArea, areaRate, areaTable }: AirBag): AreaProfile {
  return areaTable.length > 0 ? fromTable(areaTable) : fromRate(effectiveArea!, areaRate);
}
