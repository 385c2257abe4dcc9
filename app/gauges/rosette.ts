import { groups } from 'd3-array';
import type { Gauge } from './gauge.ts';

type Three<T> = readonly [T, T, T];

/** The directions of the three grids, from the first. */
export const rosetteLayouts = {
  rectangular: [0, Math.PI / 4, Math.PI / 2],
  delta: [0, Math.PI / 3, (2 * Math.PI) / 3],
} as const satisfies Record<string, Three<number>>;

export interface PrincipalState {
  maxStrain: number;
  minStrain: number;
  /** From direction 0 to the greater principal strain, within ±90°. */
  angle: number;
  maxStress: number;
  minStress: number;
  vonMisesStress: number;
}

export interface Elasticity {
  modulus: number;
  poisson: number;
}

/** Zero when two of the directions lie on one line, and the three readings then fix no strain state. */
function spread([a, b, c]: Three<number>): number {
  return Math.sin(2 * (b - a)) + Math.sin(2 * (c - b)) + Math.sin(2 * (a - c));
}

/** Fits Mohr's circle, ε(θ) = centre + p cos 2θ + q sin 2θ, to three readings, then applies plane-stress Hooke. */
export function principalState(
  strains: Three<number>,
  directions: Three<number>,
  { modulus, poisson }: Elasticity,
): PrincipalState {
  const fromFirst = (of: (direction: number) => number): number[] =>
    directions.map((direction) => of(2 * direction) - of(2 * directions[0]));
  const [cosines, sines] = [fromFirst(Math.cos), fromFirst(Math.sin)];
  const [second, third] = [strains[1] - strains[0], strains[2] - strains[0]];
  const p = (second * sines[2]! - third * sines[1]!) / spread(directions);
  const q = (third * cosines[1]! - second * cosines[2]!) / spread(directions);
  const centre = strains[0] - p * Math.cos(2 * directions[0]) - q * Math.sin(2 * directions[0]);
  const [maxStrain, minStrain] = [centre + Math.hypot(p, q), centre - Math.hypot(p, q)];
  const plateModulus = modulus / (1 - poisson ** 2);
  const maxStress = plateModulus * (maxStrain + poisson * minStrain);
  const minStress = plateModulus * (minStrain + poisson * maxStrain);
  const vonMisesStress = Math.sqrt(maxStress ** 2 - maxStress * minStress + minStress ** 2);
  return { maxStrain, minStrain, angle: Math.atan2(q, p) / 2, maxStress, minStress, vonMisesStress };
}

export interface Rosette {
  name: string;
  gauges: Gauge[];
  /** Why it gives no principal stresses, if it does not. */
  fault?: string;
}

const directionsOf = (gauges: readonly Gauge[]): Three<number> =>
  [gauges[0]?.direction ?? 0, gauges[1]?.direction ?? 0, gauges[2]?.direction ?? 0] as const;

/** The grids of one rosette lie within this distance of each other, m. */
const ROSETTE_SIZE = 0.02;

function faultOf(name: string, gauges: readonly Gauge[]): string | undefined {
  if (gauges.length !== 3) return `Rosette ${name} needs three gauges, and has ${gauges.length}`;
  const first = gauges[0]!;
  const along = ({ side, position = 0 }: Gauge): number => (side === 'front' ? -position : position);
  const isApart = (gauge: Gauge): boolean =>
    gauge.leaf !== first.leaf || gauge.face !== first.face || Math.abs(along(gauge) - along(first)) > ROSETTE_SIZE;
  if (gauges.some(isApart))
    return `The gauges of rosette ${name} are not at one place. Give them the same leaf, face and position`;
  if (Math.abs(spread(directionsOf(gauges))) > 0.1) return undefined;
  return `The gauges of rosette ${name} need three distinct directions, such as 0°, 45° and 90°`;
}

export function rosettesOf(gauges: readonly Gauge[]): Rosette[] {
  return groups(gauges, ({ rosette }) => rosette).flatMap(([name, members]) =>
    name === undefined ? [] : [{ name, gauges: members, fault: faultOf(name, members) }],
  );
}

/**
 * A sound rosette's principal stresses from what its gauges read at one moment, each as modulus × strain, in the order
 * of `rosette.gauges`. The angle runs from the leaf's length.
 */
export function rosetteState(rosette: Rosette, readings: readonly number[], elasticity: Elasticity): PrincipalState {
  const strain = (index: number): number => readings[index]! / elasticity.modulus;
  return principalState([strain(0), strain(1), strain(2)], directionsOf(rosette.gauges), elasticity);
}
