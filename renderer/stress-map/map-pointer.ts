import { computed, shallowRef, type ComputedRef, type Ref } from 'vue';
import type { GaugeTarget } from '#app/drawing/map/context.ts';
import { panned, placeAt, targetAt, windowBetween, zoomed } from '#app/drawing/map/navigation.ts';
import type { Point } from '#app/drawing/scene/scene.ts';
import { takesWheel } from '#renderer/components/charts/takes-wheel.ts';
import type { MapControls } from './map-controls.ts';

const DRAG_THRESHOLD = 5;
const WHEEL_ZOOM = 1.25;

interface Press {
  from: Point;
  target: GaugeTarget | undefined;
  /** From the pointer to the gauge's marker, which a drag keeps. */
  grip: Point;
  gesture: 'click' | 'move' | 'pan' | 'zoom';
}

export interface MapPointer {
  cursor: Ref<Point | undefined>;
  hovered: ComputedRef<GaugeTarget | undefined>;
  /** The pixels that a drag is marking out to zoom into. */
  marked: ComputedRef<[from: number, to: number] | undefined>;
  cancel(): void;
  listeners: object;
}

function pointOf(event: MouseEvent): Point {
  const { left, top } = (event.currentTarget as Element).getBoundingClientRect();
  return [event.clientX - left, event.clientY - top];
}

/** As in every chart, a drag zooms and with Shift pans. A click picks a gauge, and dragging a movable one moves it. */
export function useMapPointer(map: MapControls): MapPointer {
  const cursor = shallowRef<Point>();
  const press = shallowRef<Press>();
  const positionOf = ([x]: Point): number => map.scene().layout.positionOf(x);

  function cancel(): void {
    press.value = map.dragged.value = undefined;
  }

  function pointerdown(event: PointerEvent): void {
    if (event.button !== 0) return;
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
    const from = pointOf(event);
    const { targets } = map.scene();
    const target = targetAt(targets, from);
    const [x, y] = targets.find(({ gauge, part }) => gauge === target?.gauge && part === 'marker')?.at ?? from;
    press.value = { from, target, grip: [x - from[0], y - from[1]], gesture: 'click' };
  }

  function pointermove(event: PointerEvent): void {
    const [before, at] = [cursor.value, pointOf(event)];
    cursor.value = at;
    if (!press.value) return;
    const { from, target, grip } = press.value;
    if (press.value.gesture === 'click' && Math.hypot(at[0] - from[0], at[1] - from[1]) > DRAG_THRESHOLD) {
      press.value = { ...press.value, gesture: target && map.movable() ? 'move' : event.shiftKey ? 'pan' : 'zoom' };
    }
    const { layout } = map.scene();
    if (press.value.gesture === 'pan') {
      map.window.value = panned(map.data(), layout.window, positionOf(before ?? at) - positionOf(at));
    } else if (press.value.gesture === 'move') {
      const { name } = target!.gauge;
      map.selected.value = name;
      map.dragged.value = { name, place: placeAt(map.data(), layout, [at[0] + grip[0], at[1] + grip[1]], map.units()) };
    }
  }

  function pointerup(event: PointerEvent): void {
    const [ended, dragged] = [press.value, map.dragged.value];
    cancel();
    if (dragged) map.move(dragged.name, dragged.place);
    else if (ended?.gesture === 'zoom') {
      map.window.value = windowBetween(map.data(), positionOf(ended.from), positionOf(pointOf(event)));
    } else if (ended?.gesture === 'click' && ended.target) {
      map.selected.value = ended.target.gauge.name;
      map.open(ended.target.gauge.name);
    }
  }

  function dblclick(event: MouseEvent): void {
    const { layout, targets } = map.scene();
    const at = pointOf(event);
    if (targetAt(targets, at)) return;
    if (map.movable()) map.place(placeAt(map.data(), layout, at, map.units()));
    else map.window.value = undefined;
  }

  function wheel(event: WheelEvent): void {
    if (event.deltaY === 0 || !takesWheel(event.currentTarget as Element, event)) return;
    event.preventDefault();
    const factor = WHEEL_ZOOM ** -Math.sign(event.deltaY);
    map.window.value = zoomed(map.data(), map.scene().layout.window, factor, positionOf(pointOf(event)));
  }

  function pointerleave(): void {
    cursor.value = undefined;
  }

  return {
    cursor,
    hovered: computed(() => cursor.value && targetAt(map.scene().targets, cursor.value)),
    marked: computed(() => {
      if (press.value?.gesture !== 'zoom' || !cursor.value) return undefined;
      const ends = [press.value.from[0], cursor.value[0]];
      return [Math.min(...ends), Math.max(...ends)];
    }),
    cancel,
    listeners: { pointerdown, pointermove, pointerup, pointerleave, pointercancel: cancel, dblclick, wheel },
  };
}
