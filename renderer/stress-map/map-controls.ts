import type { Ref } from 'vue';
import type { Interval, StressMapData } from '#app/drawing/map/stress-map-data.ts';
import type { StressMapScene } from '#app/drawing/map/stress-map.ts';
import type { GaugePlace } from '#app/gauges/gauge.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';

export const ZOOM_STEP = 1.5;

/** What the pointer and the keys act on. */
export interface MapControls {
  data(): StressMapData;
  scene(): StressMapScene;
  units(): DisplayUnits;
  movable(): boolean;
  /** Undefined shows the whole spring. */
  window: Ref<Interval | undefined>;
  selected: Ref<string | undefined>;
  /** A gauge on its way to a new place. */
  dragged: Ref<{ name: string; place: GaugePlace } | undefined>;
  open(name: string): void;
  move(name: string, place: GaugePlace): void;
  place(place: GaugePlace): void;
}
