import { greatest } from 'd3-array';
import type { AnalysedSignal } from '#app/analysis/analysed-signal.ts';
import { statisticsOf } from '#app/analysis/steps/measure-channel.ts';
import type { StepContext } from '#app/analysis/steps/step.ts';
import { type Classes, classifyCycles, type CycleClass } from '#app/fatigue/rig-test/block-programme.ts';
import { cycleDamage } from '#app/fatigue/stress/damage.ts';
import { damageOfSignal } from '#app/fatigue/stress/each-cycle.ts';
import { keptAtGate, peakValleyDrive } from '#app/fatigue/rig-test/peak-valley.ts';
import { isProblem, type Problem } from '#app/fatigue/problem.ts';
import type { CutRun } from '#app/fatigue/rig-test/rig-drive.ts';
import type { DamageSettings, Reduction, StrainLifeSettings } from '#app/fatigue/settings.ts';
import { type StrainLife, strainLife } from '#app/fatigue/strain/strain-life.ts';
import { scaled } from '#app/recordings/samples.ts';
import { listedInQuotes } from '#app/text/words.ts';
import { openDriveSignal, openTotalStress, type TotalStress } from './signals.ts';

/** Of the damage at the worst gauge, a drive that keeps less than this gets a warning. */
const LEAST_AT_WORST = 0.9;

export function followStrain(
  { stress, modulus, settings }: { stress: TotalStress; modulus: number; settings: StrainLifeSettings },
  context: StepContext,
): StrainLife | Problem {
  const samples = scaled(openTotalStress(stress, context), 1 / modulus);
  return strainLife({ samples, measure: 'strain', modulus }, settings);
}

export function classifyGauge(
  { stress, classes, settings }: { stress: TotalStress; classes: Classes; settings: DamageSettings },
  context: StepContext,
): CycleClass[] {
  return classifyCycles(openTotalStress(stress, context), classes, settings);
}

interface CutInput {
  signals: AnalysedSignal[];
  reduction: Reduction;
  gauges: { name: string; stress: TotalStress; damage: number | null }[];
  settings: DamageSettings;
}

/** Finds the gate, and counts every gauge again in the samples that it keeps. */
export function cutRun({ signals, reduction, gauges, settings }: CutInput, context: StepContext): CutRun | Problem {
  const channels = signals.map((signal) => {
    const samples = openDriveSignal(signal, context);
    const { min = NaN, max = NaN, missing = 0 } = statisticsOf(samples) ?? {};
    return { name: signal.name, samples, span: max - min, missing };
  });
  const { length } = channels[0]!.samples;
  const empty = channels.find(({ span }) => Number.isNaN(span));
  if (empty) return { problem: `"${empty.name}" has no readings. Take it out of the drive.` };
  const other = channels.find(({ samples }) => samples.length !== length);
  if (other)
    return {
      problem: `"${other.name}" and "${channels[0]!.name}" differ in length or sample rate. Choose channels with one time base.`,
    };
  const drive = peakValleyDrive(channels, settings.curve.slope, reduction, context.progress);
  if (isProblem(drive)) return drive;

  const { gate, kept, damageRetained } = drive;
  const damageOf = cycleDamage(settings);
  const atGauges = gauges.map(({ name, stress, damage }) => {
    const samples = openTotalStress(stress, context);
    return {
      name,
      damageRetained:
        damage && samples.length === length ? damageOfSignal(kept.of(samples), settings, damageOf) / damage : null,
    };
  });
  const gapped = channels.filter(({ missing }) => missing > 0).map(({ name }) => name);
  const worst = greatest(gauges.keys(), (index) => gauges[index]!.damage ?? 0);
  const atWorst = worst === undefined ? undefined : atGauges[worst];
  const warnings = [
    gapped.length > 0 && `Samples are missing in ${listedInQuotes(gapped)}, so the drive lacks any peaks among them.`,
    (atWorst?.damageRetained ?? 1) < LEAST_AT_WORST &&
      `The drive loses much of the damage at gauge ${atWorst!.name}, the worst. Add that gauge to its channels, or lower the gate.`,
  ].filter((warning) => warning !== false);
  return {
    gate,
    samples: length,
    turningSamples: keptAtGate(channels, 0).count,
    keptSamples: kept.count,
    damageRetained,
    gauges: atGauges,
    warnings,
  };
}
