import type { Gauge, PlacedGauge } from '#app/gauges/gauge.ts';
import { type Random, seededRandom } from '#app/numeric/seeded-random.ts';
import type { LeafPack } from '#app/springs/leaf/schema.ts';
import { packModel, type PackSolution } from '#app/springs/leaf/solve-pack.ts';

export interface GeneratedChannel {
  name: string;
  unit: string;
  values: Float64Array;
}

/** The clamp of the generated spring holds less than its drawing says, as a real one does, m. */
const HELD_LENGTH = 0.08;
const POISSON = 0.3;
const NOISE_MICROSTRAIN = 1.5;

/** Each gauge is off by a few per cent, the same in every run. */
const SCATTER = 0.02;
const SCATTER_SEED = 104;

/** The spring as made, solved for a load of one newton. */
export function madeSpring(pack: LeafPack): PackSolution {
  return packModel(pack, pack.method, HELD_LENGTH)(1);
}

/** Round the hole, the shape of Kirsch's solution with a chamfered hole's peak of 1.6; elsewhere, plain bending. */
function stressPerLoad(spring: PackSolution, gauge: Gauge): number {
  const { leaf, side, position, holeAngle, direction = 0 } = gauge as PlacedGauge;
  if (holeAngle !== undefined)
    return spring.stressAt(leaf, side, HELD_LENGTH / 2)! * (0.5 - 1.1 * Math.cos(2 * holeAngle));
  return spring.stressAt(leaf, side, position)! * (Math.cos(direction) ** 2 - POISSON * Math.sin(direction) ** 2);
}

/** What each gauge reads, in µε to one decimal, while the seat load changes by `loads`. */
export function gaugeChannels(
  pack: LeafPack,
  gauges: readonly Gauge[],
  loads: Float64Array,
  random: Random,
): GeneratedChannel[] {
  const [spring, scatter] = [madeSpring(pack), seededRandom(SCATTER_SEED)];
  return gauges.map((gauge) => {
    const gain = (1e6 * stressPerLoad(spring, gauge) * (1 + SCATTER * scatter.normal())) / pack.modulus;
    const values = loads.map((load) => Math.round(10 * (gain * load + NOISE_MICROSTRAIN * random.normal())) / 10);
    return { name: gauge.name, unit: 'µε', values };
  });
}
