import type { Gauge, GaugePlace } from '#app/gauges/gauge.ts';
import type { LeafPack } from '#app/springs/leaf/schema.ts';
import type { LeafContact, LeafCurve } from '#app/springs/leaf/solve-pack.ts';
import type { Kind } from '#app/units/kinds.ts';

export interface Interval {
  min: number;
  max: number;
}

export interface MapGauge extends GaugePlace, Pick<Gauge, 'name' | 'face' | 'direction' | 'holeAngle'> {
  /** In SI units and signed as the gauge reads it. Absent or null: no reading, which is never drawn as zero. */
  value?: number | null;
  /** The least and greatest value of a dynamic run. */
  band?: Interval;
  /** Why there is no reading, or anything else that the readout should say. */
  note?: string;
  isDoubted?: boolean;
}

/** What the values are. */
export interface MapLayer {
  /** Titles the legend and the axis, such as `Total stress`, `Damage` or `Life`. */
  title: string;
  kind: Kind;
  /** `damage` and `life` are logarithmic, and a short life takes the colour of a high damage. The default is `linear`. */
  scale?: 'linear' | 'damage' | 'life';
  /** Values that both scales must hold, which keeps them still while a slider moves. */
  range?: Interval;
}

export interface MapModel {
  /** For the legend, such as `Tip contact at 6000 N`. */
  label: string;
  curves: readonly Pick<LeafCurve, 'leaf' | 'side' | 'points'>[];
  /** Drawn between the leaves when given. */
  contacts?: readonly LeafContact[];
}

/** Stresses on the tension face from another calculation, to draw beside the model. `x` is on the map's axis, and ascends. */
export interface MapReference {
  label: string;
  curves: readonly { leaf: number; points: { x: number; value: number }[] }[];
}

/** The readings at one load of a static run, by the names of the gauges. */
export interface MapLoad {
  label: string;
  values: ReadonlyMap<string, number>;
}

/** Plain data. Gauges colour the leaves; in a map without gauges the model does. Without a layer it is a gauge layout. */
export interface StressMapData {
  pack: LeafPack;
  gauges: readonly MapGauge[];
  layer?: MapLayer;
  model?: MapModel;
  /** Where the stress is estimated to be highest. `label` is for the key. */
  peak?: GaugePlace & { label: string };
  reference?: MapReference;
  /** Each is a line through the gauges. The lowest comes first. */
  loads?: readonly MapLoad[];
  /** The values of the compression face are coloured and plotted with their sign reversed. Labels keep it. */
  isMirrored?: boolean;
  /** The numbers of those to draw, as `withLeaves` sets them. Left out, all are drawn. */
  leaves?: readonly number[];
  /** When `pack` is one leaf tested alone, its number in the whole spring. */
  leafAlone?: number;
}
