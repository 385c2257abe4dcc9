import type { Span } from '#app/presentation/plot.ts';
import type { Period } from '#app/signals/time-base.ts';

/** The edges of a view, to the digits that its width gives a meaning. */
export function periodInView(view: Span | undefined): Period | undefined {
  if (!view || view.max <= 0) return undefined;
  const decimals = Math.max(0, Math.min(9, Math.ceil(2 - Math.log10(view.max - view.min))));
  return { start: Number(Math.max(0, view.min).toFixed(decimals)), end: Number(view.max.toFixed(decimals)) };
}
