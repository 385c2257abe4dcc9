import { bisectRight, cumsum, greatest, sum } from 'd3-array';
import type { Samples } from '#app/recordings/recording.ts';
import type { BlockProgramme } from './block-programme.ts';
import { cycleDamage, exceedsStrength } from '#app/fatigue/stress/damage.ts';
import { DUTY_DISTANCE, type DutyCycleLife } from '#app/fatigue/stress/duty-cycle.ts';
import type { Problem } from '#app/fatigue/problem.ts';
import type { SpringResponse } from './rig-test.ts';
import type { DamageSettings, ProgrammePlan } from '#app/fatigue/settings.ts';

export interface ProgrammeGauge {
  name: string;
  /** Null where the stress under the rig's load is not known. */
  source: 'measured' | 'model' | null;
  /** Rig damage over road damage. Null where it is not known, or the road does none. */
  severity: number | null;
}

/** A block programme as a rig runs it, with the spring taken as linear. */
export interface RigProgramme extends BlockProgramme {
  /** The duty cycle's worst, whose damage it matches. */
  gauge: string;
  distance: number;
  /** N, and m either side of that. Null while the spring's response to the rig is not known. */
  blockPreloads: number[] | null;
  blockStrokes: number[] | null;
  /** N/m */
  rate: number | null;
  frequency: number;
  /** s. To drive the distance, or to replay it at its own speed; null when a run has no time base. */
  roadTime: number | null;
  rigTime: number;
  gauges: ProgrammeGauge[];
}

export function rigProgramme(
  blocks: BlockProgramme,
  { distance, frequency }: ProgrammePlan,
  { duty, roadTime }: { duty: DutyCycleLife; roadTime: number | null },
  response: SpringResponse | undefined,
  settings: DamageSettings,
): RigProgramme | Problem {
  const gauge = duty.worst.name;
  const inStress = { ...blocks, gauge, distance, frequency, roadTime, rigTime: blocks.testCycles / frequency };
  const governing = response?.gauges.find(({ name }) => name === gauge)?.stressPerLoad;
  if (!response || !governing) {
    const warning = `The rig load gives no known stress at gauge ${gauge}, so the blocks are in stress only. Add a static run with it.`;
    return {
      ...inStress,
      blockPreloads: null,
      blockStrokes: null,
      rate: null,
      gauges: [],
      warnings: [...blocks.warnings, warning],
    };
  }

  const { rate } = response;
  const loads = blocks.blockCycles.map((cycles, block) => ({
    cycles: cycles * blocks.passes,
    preload: blocks.blockMeans[block]! / governing,
    swing: blocks.blockAmplitudes[block]! / Math.abs(governing),
  }));
  const damageOf = cycleDamage(settings);
  const onRig = response.gauges.map(({ name, source, stressPerLoad }) => {
    const stresses = loads.map(({ cycles, preload, swing }) => ({
      cycles,
      mean: stressPerLoad * preload,
      amplitude: Math.abs(stressPerLoad) * swing,
    }));
    const breaks = stresses.some(({ mean, amplitude }) => exceedsStrength(mean + amplitude, settings));
    return {
      name,
      source,
      breaks,
      damage: sum(stresses, ({ cycles, mean, amplitude }) => cycles * damageOf(amplitude, mean)),
    };
  });
  const broken = onRig.find(({ breaks }) => breaks);
  if (broken)
    return { problem: `On the rig, gauge ${broken.name} would pass the tensile strength. Check its stress per load.` };

  const hottest = greatest(onRig, ({ damage }) => damage)!;
  const warnings = [
    loads.some(({ preload, swing }) => preload < swing) &&
      'A block takes the spring past its free state, so the rig has to pull. Check that the runs have their baselines.',
    hottest.damage > 1.05 * blocks.testDamage &&
      `On the rig gauge ${hottest.name} takes more damage than ${gauge}, so the spring may break there first.`,
  ].filter((warning) => warning !== false);
  return {
    ...inStress,
    blockPreloads: loads.map(({ preload }) => preload),
    blockStrokes: loads.map(({ swing }) => swing / rate),
    rate,
    gauges: duty.gauges.map(({ name, damage }) => {
      const rig = onRig.find((each) => each.name === name);
      return {
        name,
        source: rig?.source ?? null,
        severity: rig && damage ? rig.damage / ((damage * distance) / DUTY_DISTANCE) : null,
      };
    }),
    warnings: [...blocks.warnings, ...warnings],
  };
}

export const SAMPLES_PER_CYCLE = 16;

/**
 * One pass as a smooth wave, made as it is read. Each cycle runs from its valley to its peak and on to the next
 * cycle's valley, so there is no jump between blocks or passes.
 */
export function passWave(
  blockCycles: readonly number[],
  means: readonly number[],
  amplitudes: readonly number[],
): Samples {
  const ends = cumsum(blockCycles);
  const cycles = ends.at(-1)!;
  const half = SAMPLES_PER_CYCLE / 2;
  const turningPoint = (turn: number): number => {
    const block = bisectRight(ends, Math.floor(turn / 2) % cycles);
    return means[block]! + (turn % 2 ? 1 : -1) * amplitudes[block]!;
  };
  const valueAt = (index: number): number => {
    const turn = Math.floor(index / half);
    const from = turningPoint(turn);
    return from + ((turningPoint(turn + 1) - from) * (1 - Math.cos((Math.PI * (index % half)) / half))) / 2;
  };
  const length = cycles * SAMPLES_PER_CYCLE + 1;
  return {
    length,
    read: (start, count) =>
      new Float64Array(Math.max(0, Math.min(count, length - start))).map((_, offset) => valueAt(start + offset)),
  };
}
