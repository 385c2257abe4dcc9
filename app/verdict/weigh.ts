import { greatest, group, groups, sort } from 'd3-array';
import type { LimitName } from '#app/campaign/test.ts';
import { margins } from '#app/margins/margins.ts';
import type { Evidence } from './evidence.ts';
import type { Bound, Finding } from './finding.ts';
import { type LimitCheck, limits } from './limits.ts';

/** How one finding bears on one check. */
export interface Bearing<Found> {
  finding: Found;
  check: LimitCheck;
  /** The worst that the figure could be. Null where there is no telling. */
  value: number | null;
  /** That figure over the limit, or the limit over it: above 1 the limit is broken. */
  excess: number;
}

export function excessOf({ bound, limit }: LimitCheck, value: number | null | undefined): number {
  if (value === undefined) return 0;
  return value === null ? Infinity : bound === 'at most' ? value / limit : limit / value;
}

/** The findings that could reverse a check, alone or together. One that has failed is in doubt only if it could be much worse. */
export function weigh<Found extends Finding>(
  evidence: Evidence,
  check: LimitCheck,
  all: readonly Found[],
): Bearing<Found>[] {
  const { name, subject, passed } = check;
  const findings = all.filter(({ isMinor }) => !isMinor || passed !== false);
  const threshold = passed === false ? (1 + margins.muchWorse) * excessOf(check, check.value) : 1;
  const bearing = (finding: Found, value: number | null | undefined): Bearing<Found> => {
    const excess = excessOf(check, value);
    return { finding, check, value: excess === Infinity ? null : (value ?? null), excess };
  };

  /** Those that break the limit alone, and then as few of the rest as must be settled for the others to be harmless together. */
  function weighOnGauge(gauge: string, entries: { finding: Found; bounds: Bound[] }[]): Bearing<Found>[] {
    const figureUnder = (bounds: Bound[]): number | undefined => limits[name].underBounds(evidence, gauge, bounds);
    // A gauge that misses the limit as it is does not make a doubt of every finding about it.
    const asMeasured = excessOf(check, figureUnder([]));
    const ranked = sort(
      entries.map(({ finding, bounds }) => ({ bounds, alone: bearing(finding, figureUnder(bounds)) })),
      ({ alone }) => -alone.excess,
    ).filter(({ alone }) => alone.excess > asMeasured);
    const found: Bearing<Found>[] = [];
    for (const [index, { alone }] of ranked.entries()) {
      const isEnough = alone.excess > threshold || passed === false;
      const worst = isEnough
        ? alone
        : bearing(alone.finding, figureUnder(ranked.slice(index).flatMap(({ bounds }) => bounds)));
      if (worst.excess <= threshold) break;
      found.push(worst);
    }
    return found;
  }

  function stated({ opens, could }: Found): number | null | undefined {
    if (name === 'tensileStrength') return undefined;
    if (opens?.includes(subject)) return null;
    return name === 'rates' ? could?.rates?.(check.range!) : could?.[name as Exclude<LimitName, 'rates'>];
  }
  const entries = findings.flatMap((finding) =>
    groups(finding.bounds ?? [], ({ gauge }) => gauge).map(([gauge, bounds]) => ({ finding, gauge, bounds })),
  );
  const bearings = [
    ...findings.map((finding) => bearing(finding, stated(finding))).filter(({ excess }) => excess > threshold),
    ...groups(entries, ({ gauge }) => gauge).flatMap(([gauge, own]) => weighOnGauge(gauge, own)),
  ];
  return Array.from(group(bearings, ({ finding }) => finding).values(), (own) =>
    greatest(own, ({ excess }) => excess)!,
  );
}
