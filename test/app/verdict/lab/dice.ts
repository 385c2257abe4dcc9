import { seededRandom } from '#app/numeric/seeded-random.ts';

export function dice(seed) {
  const { uniform, normal } = seededRandom(seed);
  const between = (low, high) => low + (high - low) * uniform();
  return {
    normal,
    between,
    chance: (share) => uniform() < share,
    oneOf: (...choices) => choices[Math.floor(between(0, choices.length))],
  };
}

export const highest = (values) => values.reduce((a, b) => (b > a ? b : a), -Infinity);
