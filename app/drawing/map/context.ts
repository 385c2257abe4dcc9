import type { DisplayUnits } from '#app/units/display-units.ts';
import type { MapLayout } from './layout.ts';
import type { Palette } from '#app/drawing/scene/palette.ts';
import type { Point, SceneNode } from '#app/drawing/scene/scene.ts';
import type { MapGauge, StressMapData } from './stress-map-data.ts';
import type { ValueScale } from './value-scale.ts';

/** What every part of a stress map is drawn from. */
export interface MapContext {
  data: StressMapData;
  layout: MapLayout;
  palette: Palette;
  units: DisplayUnits;
  /** Absent in a gauge layout, which has no values. */
  colours: ValueScale | undefined;
  id: string;
  selected: string | undefined;
}

/** A place where the pointer finds a gauge. */
export interface GaugeTarget {
  gauge: MapGauge;
  part: 'marker' | 'label' | 'point';
  at: Point;
}

export interface MapPart {
  nodes: SceneNode[];
  targets: GaugeTarget[];
}
