import { neighbourOf, panned, placeOnLeaf, placingStep, zoomed, type Direction } from '#app/drawing/map/navigation.ts';
import { axisPosition } from '#app/drawing/map/values.ts';
import type { MapGauge } from '#app/drawing/map/stress-map-data.ts';
import { ZOOM_STEP, type MapControls } from './map-controls.ts';

const PAN_SHARE = 0.15;

const directions: Record<string, Direction> = {
  ArrowLeft: 'left',
  ArrowRight: 'right',
  ArrowUp: 'up',
  ArrowDown: 'down',
};
const zoomFactors: Record<string, number> = { '+': ZOOM_STEP, '=': ZOOM_STEP, '-': 1 / ZOOM_STEP };
const steps = { left: [-1, 0], right: [1, 0], up: [0, -1], down: [0, 1] } as const;

export function keyHelp(movable: boolean): string {
  const shifted = movable ? 'Shift and an arrow moves it' : 'Enter opens it, Shift and an arrow pans';
  return `The arrows choose a gauge, ${shifted}, plus and minus zoom, and 0 shows all.`;
}

function nudge(map: MapControls, gauge: MapGauge, direction: Direction): void {
  const data = map.data();
  const [along, down] = steps[direction];
  const leaf = Math.min(Math.max(gauge.leaf + down, 1), data.pack.leaves.length);
  const x = axisPosition(data, gauge.side, gauge.position) + along * placingStep(map.units());
  map.move(gauge.name, placeOnLeaf(data, leaf, x, map.units()));
}

function arrow(map: MapControls, direction: Direction, shifted: boolean, chosen: MapGauge | undefined): void {
  const data = map.data();
  const { window } = map.scene().layout;
  if (shifted && chosen && map.movable()) return nudge(map, chosen, direction);
  const next = shifted ? undefined : neighbourOf(data, chosen?.name, direction);
  if (!next) {
    map.window.value = panned(data, window, steps[direction][0] * PAN_SHARE * (window.max - window.min));
    return;
  }
  map.selected.value = next.name;
  const x = axisPosition(data, next.side, next.position);
  if (x < window.min || x > window.max) map.window.value = panned(data, window, x - (window.min + window.max) / 2);
}

/** False for a key that means nothing to the map. */
export function pressMapKey(map: MapControls, { key, shiftKey, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
  if (ctrlKey || metaKey || altKey) return false;
  const data = map.data();
  const chosen = data.gauges.find(({ name }) => name === map.selected.value);
  const about = chosen && axisPosition(data, chosen.side, chosen.position);
  if (directions[key]) arrow(map, directions[key], shiftKey, chosen);
  else if (zoomFactors[key]) map.window.value = zoomed(data, map.scene().layout.window, zoomFactors[key], about);
  else if (key === '0') map.window.value = undefined;
  else if (key === 'Enter' && chosen) map.open(chosen.name);
  else return false;
  return true;
}
