import { solveAirSpring } from '#app/springs/air/air-spring/mechanics.ts';
import { airSpringSchema, type AirSpring } from '#app/springs/air/air-spring/schema.ts';
import { solveDualChamber } from '#app/springs/air/dual-chamber/mechanics.ts';
import { dualChamberSchema, type DualChamber } from '#app/springs/air/dual-chamber/schema.ts';
import { solveLeafAir } from '#app/springs/air/leaf-air/mechanics.ts';
import { leafAirSchema, type LeafAir } from '#app/springs/air/leaf-air/schema.ts';
import { solveTrailingArm } from '#app/springs/air/trailing-arm/mechanics.ts';
import { trailingArmSchema, type TrailingArm } from '#app/springs/air/trailing-arm/schema.ts';
import type { SpringType } from '#app/springs/spring-type.ts';

const sleeve = { effectiveArea: '55 cm2', volume: '515 cm3', areaRate: '-0.04 m2/m', workingPressure: '800 kPa' };

export const airSpringType: SpringType<AirSpring> = {
  type: 'air-spring',
  label: 'Air spring',
  schema: airSpringSchema,
  startingDesign: airSpringSchema.parse({ ...sleeve, gaugePressure: '400 kPa' }),
  summarise: (design) => ({ rate: solveAirSpring(design).dynamicRate, span: null }),
};

export const leafAirType: SpringType<LeafAir> = {
  type: 'leaf-air',
  label: 'Leaf and air',
  schema: leafAirSchema,
  startingDesign: leafAirSchema.parse({ leafRate: '27 N/mm', air: sleeve, targetFrequency: 1.5, load: 5000 }),
  summarise: (design) => ({ rate: solveLeafAir(design).rate ?? null, span: null }),
};

export const trailingArmType: SpringType<TrailingArm> = {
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
  summarise: (design) => ({ rate: solveTrailingArm(design).rate, span: design.leafArm + design.airArm }),
};

export const dualChamberType: SpringType<DualChamber> = {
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
  summarise: (design) => ({ rate: solveDualChamber(design).stiffness, span: null }),
};

export const airSpringTypes: readonly SpringType[] = [airSpringType, leafAirType, trailingArmType, dualChamberType];
