import { onScopeDispose, type Ref, ref } from 'vue';

/** A row is under half as high, and a table seldom has more than half of the window. */
const WINDOW_PIXELS_PER_ROW = 60;
/** Leaves the browser time to show a frame and to take the user's input. */
const PAUSE_MS = 40;

/**
 * How many rows of a table of fields to draw. Each takes the browser over a millisecond, so a table opens with those up to
 * the selected one and those in sight. The rest follow soon after.
 */
export function useRowsShown(rows: () => number, selected = 0): Ref<number> {
  const shown = ref(Infinity);
  let timer: number | undefined;
  function show(count: number): void {
    shown.value = count < rows() ? count : Infinity;
    if (count < rows()) requestAnimationFrame(() => (timer = setTimeout(show, PAUSE_MS, 3 * count)));
  }
  show(selected + Math.ceil(innerHeight / WINDOW_PIXELS_PER_ROW));
  onScopeDispose(() => clearTimeout(timer));
  return shown;
}
