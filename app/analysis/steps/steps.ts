import { classifyGauge, cutRun, followStrain } from '#app/analysis/durability/steps.ts';
import { compareWithModel, type StaticMeasurement } from '#app/analysis/model/compare-with-model.ts';
import { solveModelCurves } from '#app/analysis/model/model-curves.ts';
import type { Mounting } from '#app/springs/installed/schema.ts';
import type { LeafPack } from '#app/springs/leaf/schema.ts';
import type { UnitSystem } from '#app/units/kinds.ts';
import { measureAsRecorded } from './as-recorded.ts';
import { compareGauges } from './compare-gauges.ts';
import { followEndurance } from './follow-endurance.ts';
import { findLoadCourse, measureDeflection, measureStaticGauge } from './follow-load.ts';
import { followRosette } from './follow-rosette.ts';
import { followRingDown, followSine } from './follow-vibration.ts';
import {
  countGauge,
  measureDynamicGauge,
  measureRestingGauge,
  measureTransducer,
  valuesAt,
} from './measure-channel.ts';

/** The long parts of an analysis. The same input always gives the same output, so they can run apart and be cached. */
export const steps = {
  compareGauges,
  measureDynamicGauge,
  countGauge,
  measureAsRecorded,
  measureRestingGauge,
  measureTransducer,
  findLoadCourse,
  measureStaticGauge,
  measureDeflection,
  followEndurance,
  followRosette,
  followRingDown,
  followSine,
  valuesAt,
  followStrain,
  classifyGauge,
  cutRun,
  solveModelCurves,
  compareWithModel: (input: { pack: LeafPack; measured: StaticMeasurement; mounting?: Mounting; units?: UnitSystem }) =>
    compareWithModel(input.pack, input.measured, input.mounting, input.units),
};

export type StepName = keyof typeof steps;
export type StepInput<Name extends StepName> = Parameters<(typeof steps)[Name]>[0];
export type StepOutput<Name extends StepName> = ReturnType<(typeof steps)[Name]>;

export type RunStep = <Name extends StepName>(
  name: Name,
  input: StepInput<Name>,
  progress?: (fraction: number) => void,
) => Promise<StepOutput<Name>>;
