import { rateRange } from '#app/springs/installed/specification.ts';
import { packOf } from '#app/springs/leaf/pack-of.ts';
import { sameContent } from '#app/springs/same-content.ts';
import type { Spring } from '#app/springs/spring.ts';
import type { LimitName, Test } from './test.ts';

/** What a new test takes from its spring's specification: the limits, and a shackle on which the rate applies. */
export function specifiedSettings(spring: Spring): Partial<Pick<Test, 'limits' | 'mounting'>> {
  const { specification, installation } = packOf(spring) ?? {};
  if (!specification) return {};
  const { allowedStress: maxStress, rates, maxSet } = specification;
  const { minimum, maximum } = rateRange(specification);
  const limits = { maxStress, maxSet, minRate: minimum, maxRate: maximum, ...(rates?.length && { rates }) };
  return specification.mounting === 'shackle' && installation?.shackle ? { limits, mounting: 'shackle' } : { limits };
}

/**
 * The test with another spring, or with none. Limits and a mounting that came from the former spring's specification give
 * way to the new one's. A newer state of the same spring changes neither.
 */
export function withSpring(test: Test, { spring, material }: Pick<Test, 'spring' | 'material'>): Test {
  if (spring?.id === test.spring?.id) return { ...test, spring, material };
  const [was, is] = [test.spring, spring].map((each) => (each ? specifiedSettings(each) : {}));
  const own = Object.entries(test.limits).filter(
    ([name, limit]) => !sameContent(limit, was!.limits?.[name as LimitName]),
  );
  const mounting = !spring || test.mounting === was!.mounting ? is!.mounting : test.mounting;
  return {
    ...test,
    spring,
    material,
    specimen: undefined,
    mounting,
    limits: { ...is!.limits, ...Object.fromEntries(own) },
  };
}
