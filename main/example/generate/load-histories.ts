import { deviation } from 'd3-array';
import type { Random } from '#app/numeric/seeded-random.ts';

export const ROAD_SAMPLE_RATE = 200;
const ROAD_SECONDS = 20;

/** White noise through a damped resonance, scaled to a deviation of one. */
function resonance(random: Random, length: number, frequency: number, damping: number): Float64Array {
  const turn = (2 * Math.PI * frequency) / ROAD_SAMPLE_RATE;
  const radius = Math.exp(-damping * turn);
  const values = new Float64Array(length);
  for (let index = 2; index < length; index++) {
    values[index] =
      2 * radius * Math.cos(turn) * values[index - 1]! - radius ** 2 * values[index - 2]! + random.normal();
  }
  const size = deviation(values)!;
  return values.map((value) => value / size);
}

export interface Road {
  /** The deviations of the load, N, from the body bouncing at 1.7 Hz and from the wheel hopping. */
  bounce: number;
  hop: number;
  hopFrequency: number;
  /** Above this load, N, a stop takes `stopShare` of any more. */
  stopAt?: number;
  stopShare?: number;
}

/** The change in seat load from the parked state. The vehicle stands still for the first second. */
export function roadLoad(random: Random, road: Road): Float64Array {
  const { stopAt = Infinity, stopShare = 0 } = road;
  const length = ROAD_SECONDS * ROAD_SAMPLE_RATE;
  const [bounce, hop] = [resonance(random, length, 1.7, 0.3), resonance(random, length, road.hopFrequency, 0.03)];
  return bounce.map((_, index) => {
    const underWay = Math.min(1, Math.max(0, index / ROAD_SAMPLE_RATE - 1));
    const load = underWay * (road.bounce * bounce[index]! + road.hop * hop[index]!);
    return load - stopShare * Math.max(0, load - stopAt);
  });
}

/** Up to the peak and down again in equal steps. */
export function steppedLoad(peak: number, steps: number): Float64Array {
  return Float64Array.from({ length: 2 * steps + 1 }, (_, index) => (peak * (steps - Math.abs(index - steps))) / steps);
}

/** The part of each load that bends the leaves: friction carries a share of it, against the direction of travel. */
export function afterFriction(loads: Float64Array, frictionShare: number): Float64Array {
  return loads.map((load, index) => load * (1 - frictionShare * Math.sign(load - (loads[index - 1] ?? 0))));
}

/** Displacement, m, of a rig that strokes at 2 Hz for as many cycles, sampled at `sampleRate`. */
export function rigStroke(stroke: number, cycles: number, sampleRate: number): Float64Array {
  const perCycle = sampleRate / 2;
  return Float64Array.from(
    { length: cycles * perCycle },
    (_, index) => stroke * Math.sin((2 * Math.PI * index) / perCycle),
  );
}
