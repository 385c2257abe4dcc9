import type { Material } from '#app/materials/material.ts';
import type { DisplayUnits } from '#app/units/display-units.ts';
import type { SpringType } from '../spring-type.ts';
import { solveAirSpring } from './air-spring/mechanics.ts';
import { airSpringSchema, type AirSpring } from './air-spring/schema.ts';
import { airSpringFigures, studyAirSpring } from './air-spring/study.ts';
import { solveDualChamber } from './dual-chamber/mechanics.ts';
import { dualChamberSchema, type DualChamber } from './dual-chamber/schema.ts';
import { dualChamberFigures, studyDualChamber } from './dual-chamber/study.ts';
import { solveLeafAir } from './leaf-air/mechanics.ts';
import { leafAirSchema, type LeafAir } from './leaf-air/schema.ts';
import { leafAirFigures, studyLeafAir } from './leaf-air/study.ts';
import type { Study } from './study.ts';
import { solveTrailingArm } from './trailing-arm/mechanics.ts';
import { trailingArmSchema, type TrailingArm } from './trailing-arm/schema.ts';
import { studyTrailingArm, trailingArmFigures } from './trailing-arm/study.ts';

export interface AirSpringType<Design = unknown> extends SpringType<Design> {
  /** The figures, warnings and curves of a design. The units are for the figures quoted in its words. */
  study(design: Design, units?: DisplayUnits, material?: Material): Study;
}

const sleeve = { effectiveArea: '55 cm2', volume: '515 cm3', areaRate: '-0.04 m2/m', workingPressure: '800 kPa' };

export const airSpringType: AirSpringType<AirSpring> = {
  type: 'air-spring',
  label: 'Air spring',
  schema: airSpringSchema,
  startingDesign: airSpringSchema.parse({ ...sleeve, gaugePressure: '400 kPa' }),
  study: studyAirSpring,
  summarise(design) {
    const result = solveAirSpring(design);
    return { rate: result.dynamicRate, span: null, figures: airSpringFigures(design, result) };
  },
};

export const leafAirType: AirSpringType<LeafAir> = {
  type: 'leaf-air',
  label: 'Leaf and air',
  schema: leafAirSchema,
  startingDesign: leafAirSchema.parse({ leafRate: '27 N/mm', air: sleeve, targetFrequency: 1.5, load: 5000 }),
  study: studyLeafAir,
  summarise(design) {
    const result = solveLeafAir(design);
    return { rate: result.rate ?? null, span: null, figures: leafAirFigures(design, result) };
  },
};

export const trailingArmType: AirSpringType<TrailingArm> = {
  type: 'trailing-arm',
  label: 'Trailing arm',
  schema: trailingArmSchema,
  startingDesign: trailingArmSchema.parse({
    leafRate: '530 N/mm',
    airRate: '140 N/mm',
    leafArm: '680 mm',
    airArm: '370 mm',
    load: '30 kN',
    springSpacing: '900 mm',
    rollDisplacement: '10 mm',
  }),
  study: studyTrailingArm,
  summarise(design) {
    const result = solveTrailingArm(design);
    return { rate: result.rate, span: design.leafArm + design.airArm, figures: trailingArmFigures(design, result) };
  },
};

export const dualChamberType: AirSpringType<DualChamber> = {
  type: 'dual-chamber',
  label: 'Dual-chamber isolator',
  schema: dualChamberSchema,
  startingDesign: dualChamberSchema.parse({
    absolutePressure: '500 kPa',
    topVolume: '800 cm3',
    bottomVolume: '1500 cm3',
    pistonArea: '53 cm2',
    tubeLength: '12 mm',
    tubeDiameter: '0.9 mm',
    amplitude: '30 µm',
    frequency: '2 Hz',
  }),
  study: studyDualChamber,
  summarise(design) {
    const result = solveDualChamber(design);
    return { rate: result.stiffness, span: null, figures: dualChamberFigures(result) };
  },
};

export const airSpringTypes: readonly AirSpringType[] = [airSpringType, leafAirType, trailingArmType, dualChamberType];
