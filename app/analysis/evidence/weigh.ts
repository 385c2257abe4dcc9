import { greatest, group, sort } from 'd3-array';
import type { LimitCheck } from '#app/analysis/result.ts';
import type { Bound, Concern } from './concern.ts';
import type { BoundedFigure } from './bounded-figures.ts';

/** How one concern bears on one check. */
export interface Bearing {
  concern: Concern;
  /** The worst that the figure could be. Null where there is no telling. */
  value: number | null;
  /** That figure over the limit, or the limit over it: above 1 the limit is broken. */
  excess: number;
}

/** A check that has failed is in doubt only where its figure could be worse by this factor. */
const MUCH_WORSE = 1.1;

export function excessOf({ bound, limit }: Pick<LimitCheck, 'bound' | 'limit'>, value: number | null): number {
  if (value === null) return Infinity;
  return bound === 'at most' ? value / limit : limit / value;
}

/** Those that break the limit alone, and then as few of the rest as must be settled for the others to be harmless together. */
function weighOnGauge(
  check: LimitCheck,
  threshold: number,
  figureOf: (bounds: Bound[]) => number,
  entries: { concern: Concern; bounds: Bound[] }[],
): Bearing[] {
  const bearing = (concern: Concern, bounds: Bound[]): Bearing => {
    const value = figureOf(bounds);
    const excess = excessOf(check, value);
    return { concern, value: excess === Infinity ? null : value, excess };
  };
  const ranked = sort(
    entries.map((entry) => ({ ...entry, alone: bearing(entry.concern, entry.bounds) })),
    ({ alone }) => -alone.excess,
  );
  const found: Bearing[] = [];
  for (const [index, { concern, alone }] of ranked.entries()) {
    const together =
      alone.excess > threshold || check.passed === false
        ? alone
        : bearing(
            concern,
            ranked.slice(index).flatMap(({ bounds }) => bounds),
          );
    if (together.excess <= threshold) break;
    found.push(together);
  }
  return found;
}

/** The concerns that could reverse a check, alone or together. */
export function weigh(check: LimitCheck, all: readonly Concern[], figureOf: BoundedFigure | undefined): Bearing[] {
  const concerns = all.filter(({ isMinor }) => !isMinor || check.passed !== false);
  const threshold = check.passed === false ? MUCH_WORSE * excessOf(check, check.value) : 1;
  const stated = concerns.flatMap((concern) => {
    const value = concern.could?.[check.name];
    return value !== undefined && excessOf(check, value) > threshold
      ? [{ concern, value, excess: excessOf(check, value) }]
      : [];
  });
  const entries = concerns
    .filter(({ only = check.name }) => figureOf && only === check.name)
    .flatMap((concern) =>
      [...group(concern.bounds ?? [], ({ gauge }) => gauge)].map(([gauge, bounds]) => ({ concern, gauge, bounds })),
    );
  const bounded = [...group(entries, ({ gauge }) => gauge)].flatMap(([gauge, own]) =>
    weighOnGauge(check, threshold, (bounds) => figureOf!(gauge, bounds), own),
  );
  return [...group([...stated, ...bounded], ({ concern }) => concern).values()].map((own) =>
    greatest(own, ({ excess }) => excess)!,
  );
}
