import { findRoot } from '#app/numeric/solve.ts';

/** The series is used below this and the continued fraction above: both then give about 13 digits. */
const TAIL_START = 2.5;

const logDensity = (z: number): number => -(z * z + Math.log(2 * Math.PI)) / 2;

/** Q(z)/φ(z) in the upper tail, by Laplace's continued fraction. */
function millsRatio(z: number): number {
  let denominator = z;
  for (let term = 100; term >= 1; term--) denominator = z + term / denominator;
  return 1 / denominator;
}

/** ln Q(z), the logarithm of the chance that a standard normal value exceeds z. It never underflows. */
export function logNormalSurvival(z: number): number {
  if (z > TAIL_START) return logDensity(z) + Math.log(millsRatio(z));
  if (z < -TAIL_START) return Math.log1p(-Math.exp(logNormalSurvival(-z)));
  let series = 0;
  for (let term = z, odd = 3; series + term !== series && odd < 200; term *= (z * z) / odd, odd += 2) series += term;
  return Math.log(0.5 - Math.exp(logDensity(z)) * series);
}

/** Φ(z), the share of standard normal values that lie below z. */
export function normalShare(z: number): number {
  return Math.exp(logNormalSurvival(-z));
}

/** φ(z)/Q(z) */
export function normalHazard(z: number): number {
  return Math.exp(logDensity(z) - logNormalSurvival(z));
}

/** The standard normal value that a share `probability` lies below. */
export function normalQuantile(probability: number): number {
  return probability === 0.5 ? 0 : findRoot((z) => logNormalSurvival(-z) - Math.log(probability), -10, 10);
}
