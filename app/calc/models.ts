import { airCalcModels } from './air-models.ts';
import type { CalcModel } from './calc-model.ts';
import { fatigueCalcModels } from './fatigue-models.ts';
import { gaugeCalcModels } from './gauge-models.ts';
import { installedCalcModels } from './installed-models.ts';
import { leafCalcModels } from './leaf-models.ts';
import { lifeCalcModels } from './life-models.ts';

export const calcModels: readonly CalcModel[] = [
  ...leafCalcModels,
  ...installedCalcModels,
  ...airCalcModels,
  ...gaugeCalcModels,
  ...lifeCalcModels,
  ...fatigueCalcModels,
];
