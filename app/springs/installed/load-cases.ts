import { attempt } from '#app/errors/attempt.ts';
import { designLoadOf } from '#app/springs/leaf/analyse-pack.ts';
import { eyeStress } from '#app/springs/leaf/local-stress.ts';
import type { LeafPack } from '#app/springs/leaf/schema.ts';
import { type InstalledResult, resultAt } from './analyse-installed.ts';
import type { InstalledSpring } from './installed-spring.ts';

export interface LoadCase {
  name: string;
  load: number;
  /** Undefined for braking or traction whose force is not given. Such a case is listed, but not solved. */
  brakingForce: number | undefined;
  /** Nobody gave the load, so nothing is judged by it. */
  assumed: boolean;
}

export interface SolvedCase extends LoadCase {
  result?: InstalledResult;
  refusal?: string;
}

/** Of the design load, for a pack that states no bump load. */
const ASSUMED_BUMP = 1.5;

export function bumpLoadOf(pack: LeafPack): number {
  return pack.specification?.bumpLoad ?? ASSUMED_BUMP * designLoadOf(pack);
}

/** Design, bump, braking, traction, and then the user's own. */
export function loadCasesOf(pack: LeafPack): LoadCase[] {
  const { brakingForce, tractionForce, loadCases = [] } = pack.installation ?? {};
  const design = { load: designLoadOf(pack), assumed: pack.designLoad === undefined };
  return [
    { name: 'Design', ...design, brakingForce: 0 },
    { name: 'Bump', load: bumpLoadOf(pack), brakingForce: 0, assumed: pack.specification?.bumpLoad === undefined },
    { name: 'Braking', ...design, brakingForce },
    { name: 'Traction', ...design, brakingForce: tractionForce && -tractionForce },
    ...loadCases.map(({ name, load, brakingForce = 0 }) => ({ name, load, brakingForce, assumed: false })),
  ];
}

export function solveLoadCase(spring: InstalledSpring, loadCase: LoadCase): SolvedCase {
  if (loadCase.brakingForce === undefined) return loadCase;
  const { value, refusal } = attempt(() => resultAt(spring, spring.under(loadCase)));
  return { ...loadCase, result: value, refusal };
}

/** The resultant at the front eye and at the rear eye. */
export function eyeForcesOf(result: InstalledResult): [front: number, rear: number] {
  return [
    Math.hypot(result.frontEyeForceX, result.frontEyeForceY),
    Math.hypot(result.rearEyeForceX, result.rearEyeForceY),
  ];
}

/** Of the eye with the larger force along the road. Undefined without a bore. */
export function eyeStressOf({ eyeDiameter, leaves }: LeafPack, result: InstalledResult): number | undefined {
  const { width, thickness, tipWidth = width, tipThickness = thickness } = leaves[0]!;
  const force = Math.max(Math.abs(result.frontEyeForceX), Math.abs(result.rearEyeForceX));
  return eyeDiameter && eyeStress(force, eyeDiameter, { width: tipWidth, thickness: tipThickness });
}
