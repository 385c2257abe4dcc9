import type { LoadRange } from '#app/analysis/static/mean-curve.ts';
import { margins } from '#app/margins/margins.ts';
import type { MeasuredSpring } from '#app/verdict/evidence.ts';
import { doubtKind } from '#app/verdict/finding.ts';
import { rateIn } from '#app/verdict/limits.ts';

// Rule 6. No static run drops out of a limit because it did not go over the loads that the limit is for.

/** What the mean of both branches could be, where only one was measured. */
export function rateWithoutFriction(spring: MeasuredSpring, range: LoadRange): number | undefined {
  const { rate, branch } = rateIn(spring, range) ?? {};
  if (!rate || !branch) return undefined;
  return rate / (branch === 'loading' ? 1 + margins.branchFriction : 1 - margins.branchFriction);
}

export const unseenLoads = {
  'not-measured': doubtKind(({ springs, test: { limits } }) =>
    springs.flatMap((spring) => {
      const ranges: LoadRange[] = spring.ranges.filter(({ rate }) => rate === null);
      const lacksSet = spring.set === null && limits.maxSet !== undefined;
      if (ranges.length === 0 && !lacksSet) return [];
      const rates = (range: LoadRange): null | undefined => (rateIn(spring, range)?.rate ? undefined : null);
      return { run: spring.name, facts: { ranges, lacksSet }, could: { rates, ...(lacksSet && { maxSet: null }) } };
    }),
  ),

  'one-branch': doubtKind(({ springs }) =>
    springs
      .filter(({ ranges }) => ranges.some(({ branch }) => branch))
      .map((spring) => ({
        run: spring.name,
        facts: {},
        could: { rates: (range: LoadRange) => rateWithoutFriction(spring, range) },
      })),
  ),
};
