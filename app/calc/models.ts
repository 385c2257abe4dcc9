import { gaugeCalcModels } from '../gauges/calc-models.ts';
import { lifeCalcModels } from '../life/calc-models.ts';
import { airCalcModels } from '../springs/air/calc-models.ts';
import { leafCalcModels } from '../springs/leaf/calc-models.ts';
import type { CalcModel } from './calc-model.ts';

export const calcModels: readonly CalcModel[] = [
  ...leafCalcModels,
  ...airCalcModels,
  ...gaugeCalcModels,
  ...lifeCalcModels,
];
