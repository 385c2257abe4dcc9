import { pairs, sum } from 'd3-array';

/** Five-point Gauss-Legendre rule on [−1, 1], as [abscissa, weight]. */
const GAUSS = [
  [-0.906179845938664, 0.2369268850561891],
  [-0.5384693101056831, 0.4786286704993665],
  [0, 128 / 225],
  [0.5384693101056831, 0.4786286704993665],
  [0.906179845938664, 0.2369268850561891],
] as const;

const TOLERANCE = 1e-11;
const DEEPEST = 24;

type Integrand = (x: number) => number;

function gauss(f: Integrand, from: number, to: number): number {
  const half = (to - from) / 2;
  let total = 0;
  for (const [abscissa, weight] of GAUSS) total += weight * f(from + half * (1 + abscissa));
  return total * half;
}

function refine(f: Integrand, from: number, to: number, whole: number, allowed: number, depth: number): number {
  const middle = (from + to) / 2;
  const left = gauss(f, from, middle);
  const right = gauss(f, middle, to);
  if (depth === DEEPEST || !(Math.abs(left + right - whole) > allowed)) return left + right;
  return refine(f, from, middle, left, allowed, depth + 1) + refine(f, middle, to, right, allowed, depth + 1);
}

/** The ends of a range and the knots inside it, ascending and each once. */
export function knotsWithin(knots: readonly number[], from: number, to: number): number[] {
  return [from, ...new Set(knots.filter((x) => x > from && x < to).sort((a, b) => a - b)), to];
}

/** Adaptive Gauss quadrature of a function that keeps its sign and is smooth between the knots. */
export function integrate(f: Integrand, from: number, to: number, knots: readonly number[]): number {
  return sum(pairs(knotsWithin(knots, from, to)), ([start, end]) => {
    const whole = gauss(f, start, end);
    return refine(f, start, end, whole, TOLERANCE * Math.abs(whole), 0);
  });
}
