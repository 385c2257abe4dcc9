import { isProblem, type Problem } from '#app/fatigue/problem.ts';
import { ReversalFinder } from '#app/fatigue/counting/reversals.ts';
import type { StrainLifeSettings } from '#app/fatigue/settings.ts';
import type { Samples } from '#app/recordings/recording.ts';
import { blocksOf } from '#app/recordings/samples.ts';
import { sliceOf } from '#app/signals/time-base.ts';
import { reversalsToCrack, type Loop } from './loop-damage.ts';
import { notchResponse, strainMaterial, type StressStrain } from './strain-material.ts';

/** The life to a small crack in smooth steel, for one repeat of a history. Stresses are those at the notch. */
export interface StrainLife {
  cycles: number;
  damage: number;
  maxStress: number;
  minStress: number;
  /** Those that do most damage, the worst first. */
  loops: (Loop & { damage: number })[];
}

export interface StrainHistory {
  samples: Samples;
  measure: 'strain' | 'stress';
  modulus: number;
}

const KEPT_LOOPS = 6;
const BLOCK = 16_384;

/** Where the first value of greatest magnitude is; −1 without a valid sample. */
function placeOfGreatest(samples: Samples): number {
  let [greatest, place, start] = [-1, -1, 0];
  for (const block of blocksOf(samples)) {
    for (let index = 0; index < block.length; index++) {
      const size = Math.abs(block[index]!);
      if (size > greatest && size < Infinity) [greatest, place] = [size, start + index];
    }
    start += block.length;
  }
  return place;
}

/** The reversals of a history that is turned to start and end at `start`, so that every loop closes. */
function* reversalsFrom(samples: Samples, start: number): Generator<Float64Array> {
  const finder = new ReversalFinder(BLOCK);
  for (const part of [
    { start, end: samples.length },
    { start: 0, end: start + 1 },
  ]) {
    for (const block of blocksOf(sliceOf(samples, part), BLOCK)) yield finder.values.subarray(0, finder.scan(block));
  }
  yield finder.values.subarray(0, finder.finish());
}

/**
 * Follows the stress and strain at the notch through a history. Each branch is the cyclic curve at twice its size
 * (Masing), and when a loop closes the steel goes on along the branch that the loop had left. Keeps only open reversals.
 */
export function strainLife(
  { samples, measure, modulus }: StrainHistory,
  settings: StrainLifeSettings,
): StrainLife | Problem {
  const material = strainMaterial(settings, modulus);
  if (isProblem(material)) return material;
  const start = placeOfGreatest(samples);
  if (start < 0) return { problem: 'Too little data for strain-life: there is no reading.' };
  const respond = notchResponse(material, settings.notchFactor, measure);
  const reversalsOf = reversalsToCrack(material, settings.meanStress);
  const { stress: first } = respond(samples.read(start, 1)[0]!);
  const life: StrainLife = { cycles: 0, damage: 0, maxStress: first, minStress: first, loops: [] };
  const open: (StressStrain & { nominal: number })[] = [];

  function close(from: StressStrain, to: StressStrain): void {
    const loop = from.stress < to.stress ? { low: from, high: to } : { low: to, high: from };
    const damage = 2 / reversalsOf(loop);
    life.cycles++;
    life.damage += damage;
    if (damage <= (life.loops[KEPT_LOOPS - 1]?.damage ?? -1)) return;
    const tip = ({ stress, strain }: StressStrain): StressStrain => ({ stress, strain });
    life.loops = [...life.loops, { low: tip(loop.low), high: tip(loop.high), damage }]
      .sort((a, b) => b.damage - a.damage)
      .slice(0, KEPT_LOOPS);
  }

  for (const reversals of reversalsFrom(samples, start)) {
    for (const nominal of reversals) {
      while (open.length > 1) {
        const last = open.at(-1)!.nominal;
        if (Math.abs(nominal - last) < Math.abs(last - open.at(-2)!.nominal)) break;
        close(open.pop()!, open.pop()!);
      }
      const from = open.at(-1);
      const step = respond(from ? (nominal - from.nominal) / 2 : nominal);
      const stress = from ? from.stress + 2 * step.stress : step.stress;
      open.push({ nominal, stress, strain: from ? from.strain + 2 * step.strain : step.strain });
      life.maxStress = Math.max(life.maxStress, stress);
      life.minStress = Math.min(life.minStress, stress);
    }
  }
  return life.damage < Infinity && life.loops.every(({ damage }) => damage <= 2)
    ? life
    : {
        problem:
          'One cycle is more than the steel can bear, so there is no strain life. Check the units and the notch factor.',
      };
}
