import { attempt } from '#app/errors/attempt.ts';
import { evenlySpaced } from '#app/numeric/spacing.ts';
import type { Vector } from '#app/numeric/vector.ts';
import { designLoadOf } from '#app/springs/leaf/analyse-pack.ts';
import type { LeafPack } from '#app/springs/leaf/schema.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import { frictionResultAt, type FrictionResult } from './analyse-installed.ts';
import { frictionLoop, type FrictionPoint } from './friction.ts';
import { InstalledSpring, ownMounting, type Equilibrium, type InstalledFigures } from './installed-spring.ts';
import type { LeafShape } from './leaf-shapes.ts';
import { bumpLoadOf, loadCasesOf, solveLoadCase, type SolvedCase } from './load-cases.ts';
import type { Mounting } from './schema.ts';
import { checkSpecification, type SpecificationCheck } from './specification.ts';

/** The spring at one load, to be drawn. */
export interface Frame {
  figures: InstalledFigures;
  shapes: LeafShape[];
  seat: Vector;
  rearEye: Vector;
}

export interface MountingCurve {
  mounting: Mounting;
  points: InstalledFigures[];
}

/** All that the installed model says of a pack. Every figure in it is of a converged solution. */
export interface InstalledStudy {
  pack: LeafPack;
  mounting: Mounting;
  /** From free to bump, with the design load among them. They stop short where the spring has no solution. */
  frames: Frame[];
  /** On its own mounting first. */
  curves: MountingCurve[];
  cases: SolvedCase[];
  /** At the design load. */
  friction?: FrictionResult;
  /** Over the amplitude or, without one, from free to bump. */
  loop: FrictionPoint[];
  checks: SpecificationCheck[];
  /** Why something is missing. */
  refusals: string[];
}

const CURVE_POINTS = 41;

/** In equal steps from zero to bump. The design load takes the place of the nearest, unless that is an end. */
function curveLoads(pack: LeafPack): number[] {
  const [design, bump] = [designLoadOf(pack), bumpLoadOf(pack)];
  const inner = evenlySpaced(0, bump, CURVE_POINTS).filter(
    (load) => Math.abs(load - design) > bump / (2 * CURVE_POINTS),
  );
  return [...new Set([0, ...inner, design, bump])].sort((a, b) => a - b);
}

/** The equilibrium at each load in turn, as far as there is one. */
export function loadPath(
  spring: InstalledSpring,
  loads: readonly number[],
): { states: Equilibrium[]; refusal?: string } {
  const states: Equilibrium[] = [];
  const { refusal } = attempt(() => loads.forEach((load) => states.push(spring.under({ load }, states.at(-1)))));
  return { states, refusal };
}

export function frameOf(spring: InstalledSpring, state: Equilibrium): Frame {
  const { seat, rearEye } = spring.pose(state);
  return { figures: spring.figures(state), shapes: spring.shapes(state), seat, rearEye };
}

function frictionOf(
  spring: InstalledSpring,
  states: readonly Equilibrium[],
  units: DisplayUnits,
): Pick<InstalledStudy, 'friction' | 'loop'> {
  const design = states.find(({ conditions }) => conditions.target === designLoadOf(spring.pack));
  const friction = design && frictionResultAt(spring, design, units);
  if (!friction) return { loop: [] };
  if (friction.cycle.length > 0) return { friction, loop: friction.cycle };
  const coefficient = spring.pack.installation!.interleafFriction!;
  return { friction, loop: frictionLoop(spring, spring.datum, coefficient, [0, spring.deflection(states.at(-1)!)]) };
}

function rollerCurve(pack: LeafPack, loads: readonly number[], units: DisplayUnits): MountingCurve {
  const spring = new InstalledSpring(pack, 'rollers', units);
  return { mounting: 'rollers', points: loadPath(spring, loads).states.map((state) => spring.figures(state)) };
}

export function studyInstalled(pack: LeafPack, units: DisplayUnits): InstalledStudy {
  const mounting = ownMounting(pack);
  const { value: spring, refusal } = attempt(() => new InstalledSpring(pack, mounting, units));
  const cases = loadCasesOf(pack).map((each) => (spring ? solveLoadCase(spring, each) : { ...each, refusal }));
  const checked = { pack, mounting, cases, checks: checkSpecification(pack, cases, units) };
  if (!spring) return { ...checked, frames: [], curves: [], loop: [], refusals: [refusal!] };

  const loads = curveLoads(pack);
  const path = loadPath(spring, loads);
  const frames = path.states.map((state) => frameOf(spring, state));
  const friction = attempt(() => frictionOf(spring, path.states, units));
  const own = { mounting, points: frames.map(({ figures }) => figures) };
  return {
    ...checked,
    frames,
    curves: mounting === 'shackle' ? [own, rollerCurve(pack, loads, units)] : [own],
    ...(friction.value ?? { loop: [] }),
    refusals: [path.refusal, friction.refusal && `No friction loop. ${friction.refusal}`].filter(
      (each) => each !== undefined,
    ),
  };
}
