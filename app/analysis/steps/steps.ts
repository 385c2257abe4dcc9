import type { StaticMeasurement } from '#app/analysis/model/compare-with-model.ts';
import type { Mounting } from '#app/springs/installed/schema.ts';
import type { LeafPack } from '#app/springs/leaf/schema.ts';
import type { UnitSystem } from '#app/units/kinds.ts';
import { measureAsRecorded, standsBeyond } from './as-recorded.ts';
import { checkChannels } from './check-channels.ts';
import { followEndurance, looksLikeRoad } from './follow-endurance.ts';
import { findLoadCourse, measureDeflection, measureStaticGauge } from './follow-load.ts';
import { followRosette } from './follow-rosette.ts';
import {
  countGauge,
  measureDistance,
  measureDynamicGauge,
  measureRestingGauge,
  measureTransducer,
  measureWithSpectrum,
  valuesAt,
} from './measure-channel.ts';
import type { StepContext } from './step.ts';

/** A step whose code a thread loads only when a test needs it. */
function onDemand<Input, Output>(
  load: () => Promise<(input: Input, context: StepContext) => Output>,
): (input: Input, context: StepContext) => Promise<Output> {
  return async (input, context) => (await load())(input, context);
}

/** The long parts of an analysis. The same input always gives the same output, so they can run apart and be cached. */
export const steps = {
  checkChannels,
  measureDynamicGauge,
  countGauge,
  standsBeyond,
  measureAsRecorded,
  measureRestingGauge,
  measureTransducer,
  measureWithSpectrum,
  measureDistance,
  findLoadCourse,
  measureStaticGauge,
  measureDeflection,
  looksLikeRoad,
  followEndurance,
  followRosette,
  valuesAt,
  followRingDown: onDemand(async () => (await import('./follow-vibration.ts')).followRingDown),
  followSine: onDemand(async () => (await import('./follow-vibration.ts')).followSine),
  followStrain: onDemand(async () => (await import('#app/analysis/durability/steps.ts')).followStrain),
  classifyGauge: onDemand(async () => (await import('#app/analysis/durability/steps.ts')).classifyGauge),
  cutRun: onDemand(async () => (await import('#app/analysis/durability/steps.ts')).cutRun),
  solveModelCurves: onDemand(async () => (await import('#app/analysis/model/model-curves.ts')).solveModelCurves),
  compareWithModel: onDemand(async () => {
    const { compareWithModel } = await import('#app/analysis/model/compare-with-model.ts');
    return (input: { pack: LeafPack; measured: StaticMeasurement; mounting?: Mounting; units?: UnitSystem }) =>
      compareWithModel(input.pack, input.measured, input.mounting, input.units);
  }),
};

export type StepName = keyof typeof steps;
export type StepInput<Name extends StepName> = Parameters<(typeof steps)[Name]>[0];
export type StepOutput<Name extends StepName> = Awaited<ReturnType<(typeof steps)[Name]>>;

export type RunStep = <Name extends StepName>(
  name: Name,
  input: StepInput<Name>,
  progress?: (fraction: number) => void,
) => Promise<StepOutput<Name>>;
