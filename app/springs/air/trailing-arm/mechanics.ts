import { airStateUnder, instabilityWarning, overPressureWarning } from '#app/springs/air/air-spring/mechanics.ts';
import { compareRide, naturalFrequency } from '#app/springs/air/measured.ts';
import { bendingStress } from '#app/springs/leaf/cantilever.ts';
import { eyeStress } from '#app/springs/leaf/local-stress.ts';
import { analyseTaperLeaf } from '#app/springs/leaf/taper-leaf.ts';
import { siUnits, type DisplayUnits } from '#app/units/display-units.ts';
import type { TrailingArm } from './schema.ts';

type Lever = Pick<TrailingArm, 'leafArm' | 'airArm'>;

/** The part of the axle's load that reaches the air spring. The eye takes the rest. */
export function airShare({ leafArm, airArm }: Lever): number {
  return leafArm / (leafArm + airArm);
}

/** K = (a + b)² / (b²/K_leaf + a²/K_air). Null when the air spring is unstable. */
export function combinedRate(lever: Lever, leafRate: number, airRate: number): number | null {
  const share = airShare(lever);
  return airRate > 0 ? 1 / ((1 - share) ** 2 / leafRate + share ** 2 / airRate) : null;
}

export function leafRateOf({ leafRate, leaf }: TrailingArm): number {
  return leafRate ?? analyseTaperLeaf(leaf!).rate;
}

function airRateAt(design: TrailingArm, load: number | undefined): number {
  return design.airRate ?? airStateUnder(design.air!, airShare(design) * load!).dynamicRate;
}

export function armFrequency(design: TrailingArm): (load: number) => number | null {
  const leafRate = leafRateOf(design);
  return (load) => naturalFrequency(combinedRate(design, leafRate, airRateAt(design, load)) ?? 0, load);
}

/** The peak along a known leaf, or else the stress at the axle in the section given. */
function leafStress({ leaf, leafArm, leafWidth, leafThickness }: TrailingArm, force: number): number | undefined {
  if (leaf) return analyseTaperLeaf({ ...leaf, load: force }).peakStress;
  if (!leafWidth || !leafThickness) return undefined;
  return bendingStress(force * leafArm, { width: leafWidth, thickness: leafThickness });
}

function braking(design: TrailingArm): Pick<TrailingArmResult, 'brakingForce' | 'eyeStress'> {
  const { leaf, wheelLoad = design.load } = design;
  const { frictionCoefficient = leaf?.frictionCoefficient, eyeDiameter = leaf?.eyeDiameter } = design;
  if (!wheelLoad || !frictionCoefficient) return {};
  const brakingForce = frictionCoefficient * wheelLoad;
  const width = leaf?.tipWidth ?? leaf?.width ?? design.leafWidth;
  const thickness = design.eyeThickness ?? leaf?.tipThickness ?? leaf?.thickness;
  if (!eyeDiameter || !width || !thickness) return { brakingForce };
  return { brakingForce, eyeStress: eyeStress(brakingForce, eyeDiameter, { width, thickness }) };
}

function leafWarnings({ leaf, leafArm }: TrailingArm, units: DisplayUnits): string[] {
  if (!leaf || (leaf.length <= leafArm * 1.001 && leaf.length >= 0.75 * leafArm)) return [];
  return [
    `The leaf is ${units.formatInput(leaf.length, 'length')} from clamp to eye, but the axle is ` +
      `${units.formatInput(leafArm, 'length')} from the eye. Correct the leaf arm, or choose a leaf that fits it.`,
  ];
}

/** A figure is absent when the design lacks an input for it, and null when the air spring is unstable. */
export interface TrailingArmResult {
  rate: number | null;
  rigidLinkRate: number | null;
  leafRate: number;
  airRate: number;
  naturalFrequency?: number | null;
  leafForce?: number;
  airForce?: number;
  gaugePressure?: number;
  leafStress?: number;
  /** On the side that the roll loads further. */
  leafStressInRoll?: number;
  rollMoment?: number;
  /** N·m/rad, from the two leaves alone. */
  rollStiffness?: number;
  brakingForce?: number;
  eyeStress?: number;
  frequencyRmsError?: number;
  warnings: string[];
}

export function solveTrailingArm(design: TrailingArm, units = siUnits): TrailingArmResult {
  const { load, air, springSpacing, rollDisplacement } = design;
  const [leafRate, airRate, share] = [leafRateOf(design), airRateAt(design, load), airShare(design)];
  const leafForce = load && (1 - share) * load;
  const rollForce = rollDisplacement && leafRate * rollDisplacement;
  const inflated = air && airStateUnder(air, share * load!);
  const frequencyAt = armFrequency(design);
  const ride = compareRide(design.measured, frequencyAt);
  return {
    rate: combinedRate(design, leafRate, airRate),
    rigidLinkRate: combinedRate(design, Infinity, airRate),
    leafRate,
    airRate,
    naturalFrequency: load && frequencyAt(load),
    leafForce,
    airForce: load && share * load,
    gaugePressure: inflated?.gaugePressure,
    leafStress: leafForce && leafStress(design, leafForce),
    leafStressInRoll: leafForce && rollForce && leafStress(design, leafForce + rollForce),
    rollMoment: rollForce && springSpacing && rollForce * springSpacing,
    // The roll angle is the displacement over half the spacing.
    rollStiffness: springSpacing && (leafRate * springSpacing ** 2) / 2,
    ...braking(design),
    frequencyRmsError: ride.frequencyRmsError,
    warnings: [
      ...(inflated ? instabilityWarning(inflated, units) : []),
      ...(inflated ? overPressureWarning(air, inflated.gaugePressure, units) : []),
      ...leafWarnings(design, units),
      ...ride.warnings,
    ],
  };
}
