import type { Figure } from '#app/presentation/table.ts';
import type { Spring } from '#app/springs/spring.ts';

/** The computed rate and, beside it, the published one. */
export function rateFigures(rate: number, published: Spring['publishedRate']): Figure[] {
  const computed: Figure = { label: 'Spring rate', kind: 'rate', value: rate, hint: 'The tangent at the load' };
  if (!published) return [computed];
  return [
    computed,
    { label: 'Published rate', kind: 'rate', value: published.value, hint: published.source },
    { label: 'Against published', kind: 'percent', digits: 2, value: rate / published.value - 1 },
  ];
}
