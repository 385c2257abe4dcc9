import { rateRange } from '#app/springs/installed/specification.ts';
import { packOf } from '#app/springs/leaf/pack-of.ts';
import type { Spring } from '#app/springs/spring.ts';
import type { Test } from './test.ts';

/** What a new test takes from its spring's specification: the limits, and a shackle on which the rate applies. */
export function specifiedSettings(spring: Spring): Partial<Pick<Test, 'limits' | 'mounting'>> {
  const { specification, installation } = packOf(spring) ?? {};
  if (!specification) return {};
  const { minimum, maximum } = rateRange(specification);
  const limits = { maxStress: specification.allowedStress, minRate: minimum, maxRate: maximum };
  return specification.mounting === 'shackle' && installation?.shackle ? { limits, mounting: 'shackle' } : { limits };
}
