import { sum } from 'd3-array';
import { UserError } from '#app/errors/user-error.ts';
import { evenlySpaced } from '#app/numeric/spacing.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import type { Equilibrium, InstalledSpring } from './installed-spring.ts';

/** The two branches of the friction loop at one deflection. */
export interface FrictionPoint {
  deflection: number;
  loadingLoad: number;
  unloadingLoad: number;
  /** Half their difference. */
  frictionForce: number;
  /** A tip would stick here, although the loads take it as sliding. */
  sticks: boolean;
}

export const FRICTION_CAVEAT = 'No measurement backs the friction model yet, and the leaves touch at their tips only.';

/** Odd, for Simpson's rule. */
const LOOP_POINTS = 17;

/**
 * Friction resists each tip in the direction that it slides without friction. A tip that then runs the other way is
 * tried the other way round. If that does not suit it either, it would stick.
 */
function branch(spring: InstalledSpring, smooth: Equilibrium, drag: number): { load: number; sticks: boolean } {
  const attempt = (directions: number[]): { load: number; sticks: boolean; found: number[] } => {
    const drags = directions.map((direction) => drag * direction);
    const state = spring.atDeflection(spring.deflection(smooth), smooth, drags);
    const found = spring.sliding(state).map(({ presses, direction }, tip) => (presses ? direction : directions[tip]!));
    return { load: spring.pose(state).load, sticks: found.some((each, tip) => each !== directions[tip]), found };
  };
  const first = attempt(spring.sliding(smooth).map(({ direction }) => direction));
  const second = first.sticks ? attempt(first.found) : first;
  return second.sticks ? first : second;
}

/** `smooth` is an equilibrium without friction. */
export function frictionAt(spring: InstalledSpring, smooth: Equilibrium, coefficient: number): FrictionPoint {
  const [loading, unloading] = [branch(spring, smooth, coefficient), branch(spring, smooth, -coefficient)];
  return {
    deflection: spring.deflection(smooth),
    loadingLoad: loading.load,
    unloadingLoad: unloading.load,
    frictionForce: (loading.load - unloading.load) / 2,
    sticks: loading.sticks || unloading.sticks,
  };
}

/** Both branches between two deflections, with the braking force of `smooth`. */
export function frictionLoop(
  spring: InstalledSpring,
  smooth: Equilibrium,
  coefficient: number,
  [low, high]: readonly [number, number],
): FrictionPoint[] {
  let state = smooth;
  return evenlySpaced(low, high, LOOP_POINTS).map((deflection) =>
    frictionAt(spring, (state = spring.atDeflection(deflection, state)), coefficient),
  );
}

/** The area between the branches, by Simpson's rule. */
export function loopEnergy(loop: readonly FrictionPoint[]): number {
  const step = loop[1]!.deflection - loop[0]!.deflection;
  const weight = (index: number): number => (index === 0 || index === loop.length - 1 ? 1 : index % 2 ? 4 : 2);
  return (step / 3) * sum(loop, ({ frictionForce }, index) => weight(index) * 2 * frictionForce);
}

/** The ends of a cycle about a deflection. */
export function strokeAbout(deflection: number, amplitude: number, units: DisplayUnits): [number, number] {
  if (amplitude <= deflection) return [deflection - amplitude, deflection + amplitude];
  throw new UserError(
    `The amplitude of ${units.format(amplitude, 'length')} is over the deflection of ` +
      `${units.format(deflection, 'length')}, so the spring would lift off. Use a smaller amplitude.`,
  );
}

export function stickWarnings(points: readonly FrictionPoint[]): string[] {
  return points.some(({ sticks }) => sticks)
    ? ['The tip of a leaf would stick. The model takes every tip as sliding, so the friction is only approximate.']
    : [];
}
