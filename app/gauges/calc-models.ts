import type { CalcModel } from '#app/calc/calc-model.ts';

export const gaugeCalcModels: CalcModel[] = [];
