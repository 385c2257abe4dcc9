import { airCalcModels } from '#app/calc/air-models.ts';

export const calculate = (name, input) => airCalcModels.find((model) => model.name === name).calculate(input);

/** Choi, Kwon and Choi's sleeve. */
export const sleeve = { effectiveArea: '55 cm2', volume: '515 cm3', areaRate: '-0.04 m2/m' };

/** Kwon and Choi's truck. */
export const truck = { leafRate: '54 kgf/mm', airRate: '14.3 kgf/mm', leafArm: '676 mm', airArm: '369 mm' };

/** Lee and Kim's isolator. */
export const isolator = {
  absolutePressure: '493 kPa',
  temperature: '288.1 K',
  topVolume: 0.00081,
  bottomVolume: 0.0015,
  pistonArea: 0.0053,
  tubeLength: '12 mm',
  tubeDiameter: '0.9 mm',
  minorLoss: 1.5,
  amplitude: '100 µm',
  frequency: '2 Hz',
};
