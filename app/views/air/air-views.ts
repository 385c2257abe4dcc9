import type { TestAnalysis } from '#app/analysis/result.ts';
import type { Scene } from '#app/drawing/scene/scene.ts';
import type { Material } from '#app/materials/material.ts';
import type { Theme } from '#app/presentation/palette.ts';
import type { Figure } from '#app/presentation/table.ts';
import { solveAirSpring } from '#app/springs/air/air-spring/mechanics.ts';
import type { AirSpring } from '#app/springs/air/air-spring/schema.ts';
import { solveDualChamber } from '#app/springs/air/dual-chamber/mechanics.ts';
import type { DualChamber, StiffnessPoint } from '#app/springs/air/dual-chamber/schema.ts';
import { solveLeafAir } from '#app/springs/air/leaf-air/mechanics.ts';
import type { LeafAir } from '#app/springs/air/leaf-air/schema.ts';
import type { RidePoint } from '#app/springs/air/measured.ts';
import { airSpringType, dualChamberType, leafAirType, trailingArmType } from '#app/springs/air/spring-types.ts';
import { solveTrailingArm } from '#app/springs/air/trailing-arm/mechanics.ts';
import type { TrailingArm } from '#app/springs/air/trailing-arm/schema.ts';
import type { SpringType } from '#app/springs/spring-type.ts';
import type { Spring } from '#app/springs/spring.ts';
import { DisplayUnits } from '#app/units/display-units.ts';
import { drawAirSpring } from './air-spring-schematic.ts';
import { airSpringFigures, studyAirSpring } from './air-spring-study.ts';
import { drawDualChamber } from './dual-chamber-schematic.ts';
import { dualChamberFigures, studyDualChamber } from './dual-chamber-study.ts';
import { drawLeafAir } from './leaf-air-schematic.ts';
import { leafAirFigures, studyLeafAir } from './leaf-air-study.ts';
import type { Study } from './study.ts';
import { ridePointsOf, stiffnessPointsOf, withTestPoints, type AnalysedTest, type Measured } from './test-points.ts';
import { drawTrailingArm } from './trailing-arm-schematic.ts';
import { studyTrailingArm, trailingArmFigures } from './trailing-arm-study.ts';

/** All that is shown of one type of air spring, suspension or isolator. */
export interface AirView<Design = unknown, Point = unknown> {
  type: SpringType<Design>;
  figures(design: Design): Figure[];
  /** The figures, warnings and curves of a design. The units are for the figures quoted in its words. */
  study(design: Design, units?: DisplayUnits, material?: Material): Study;
  draw(design: Design, units: DisplayUnits, theme: Theme): Scene;
  /** What a test of the spring adds to its curves. */
  pointsOf(analysis: TestAnalysis): Point[];
}

export const airSpringView: AirView<AirSpring, RidePoint> = {
  type: airSpringType,
  figures: (design) => airSpringFigures(design, solveAirSpring(design)),
  study: studyAirSpring,
  draw: drawAirSpring,
  pointsOf: ridePointsOf,
};

export const leafAirView: AirView<LeafAir, RidePoint> = {
  type: leafAirType,
  figures: (design) => leafAirFigures(design, solveLeafAir(design)),
  study: studyLeafAir,
  draw: drawLeafAir,
  pointsOf: ridePointsOf,
};

export const trailingArmView: AirView<TrailingArm, RidePoint> = {
  type: trailingArmType,
  figures: (design) => trailingArmFigures(design, solveTrailingArm(design)),
  study: studyTrailingArm,
  draw: drawTrailingArm,
  pointsOf: ridePointsOf,
};

export const dualChamberView: AirView<DualChamber, StiffnessPoint> = {
  type: dualChamberType,
  figures: (design) => dualChamberFigures(solveDualChamber(design)),
  study: studyDualChamber,
  draw: drawDualChamber,
  pointsOf: stiffnessPointsOf,
};

export const airViews: readonly AirView[] = [airSpringView, leafAirView, trailingArmView, dualChamberView];

export function airViewOf(spring: Spring): AirView | undefined {
  return airViews.find(({ type }) => type.type === spring.type);
}

/** The study of a design, with the points that the spring's tests measured. */
export function studyWithTests<Point, Design extends Measured<Point>>(
  { study, pointsOf }: AirView<Design, Point>,
  { design: stored, revision, material }: { design: Design; revision: number; material?: Material },
  tests: readonly AnalysedTest[],
  units: DisplayUnits,
): Study & { design: Design } {
  const { design, cautions } = withTestPoints(stored, revision, tests, pointsOf);
  const { warnings, ...rest } = study(design, units, material);
  return { ...rest, design, warnings: [...warnings, ...cautions] };
}
