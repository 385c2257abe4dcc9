import { greatest, range, sum } from 'd3-array';
import { roundUp } from '#app/numeric/round-up.ts';
import type { Samples } from '#app/recordings/recording.ts';
import { formatPlain } from '#app/units/format-number.ts';
import { cycleDamage, type CurveSettings } from '#app/fatigue/stress/damage.ts';
import { eachCycle } from '#app/fatigue/stress/each-cycle.ts';
import type { Problem } from '#app/fatigue/problem.ts';
import type { CountingRules } from '#app/fatigue/counting/rainflow.ts';

interface Cycle {
  amplitude: number;
  mean: number;
  damage: number;
}

/** The cycles of one class of amplitude: the damage of them all, and the one that does most. */
export interface CycleClass {
  damage: number;
  worst: Cycle;
}

/** Equal classes from `cutoff` × `largest` up to `largest`, the largest amplitude. */
export interface Classes {
  largest: number;
  blocks: number;
  cutoff: number;
}

/** Highest class first. Each block repeats a cycle that was measured. */
export interface BlockProgramme {
  blockAmplitudes: number[];
  blockMeans: number[];
  /** In each pass. */
  blockCycles: number[];
  passes: number;
  /** Over all passes. */
  testCycles: number;
  testDamage: number;
  /** That the programme stands for. */
  damage: number;
  warnings: string[];
}

const bySeverity = (a: Cycle, b: Cycle): number => a.damage - b.damage || a.amplitude - b.amplitude || a.mean - b.mean;

/** Lowest class first. Smaller cycles than the lowest add their damage to it. Keeps no cycles. */
export function classifyCycles(
  stresses: Samples,
  { largest, blocks, cutoff }: Classes,
  settings: CurveSettings & CountingRules,
): CycleClass[] {
  const classes = range(blocks).map(() => ({ damage: 0, worst: { amplitude: 0, mean: 0, damage: 0 } }));
  const damageOf = cycleDamage(settings);
  eachCycle(stresses, settings, (amplitude, mean, weight) => {
    const number = roundUp((blocks * (amplitude / largest - cutoff)) / (1 - cutoff));
    const own = classes[Math.min(blocks, Math.max(1, number)) - 1]!;
    const damage = damageOf(amplitude, mean);
    own.damage += weight * damage;
    if (damage >= own.worst.damage && bySeverity({ amplitude, mean, damage }, own.worst) > 0)
      own.worst = { amplitude, mean, damage };
  });
  return classes;
}

/** Blocks of equal damage for histories that were sorted into the same classes, each to be repeated so many times. */
export function blockProgramme(
  histories: readonly { classes: readonly CycleClass[]; repeats: number }[],
  passes: number,
): BlockProgramme | Problem {
  const blocks = histories[0]!.classes
    .map((_, index) => ({
      damage: sum(histories, ({ classes, repeats }) => repeats * classes[index]!.damage),
      worst: greatest(
        histories.map(({ classes }) => classes[index]!.worst),
        bySeverity,
      )!,
    }))
    .filter(({ damage }) => damage > 0)
    .reverse();
  if (blocks.length === 0) return { problem: 'These stresses do no damage under these rules: there is none to match.' };
  const blockCycles = blocks.map(({ damage, worst }) => roundUp(damage / (passes * worst.damage)));
  const damage = sum(blocks, (block) => block.damage);
  const testDamage = passes * sum(blocks, ({ worst }, index) => blockCycles[index]! * worst.damage);
  return {
    blockAmplitudes: blocks.map(({ worst }) => worst.amplitude),
    blockMeans: blocks.map(({ worst }) => worst.mean),
    blockCycles,
    passes,
    testCycles: passes * sum(blockCycles),
    testDamage,
    damage,
    warnings: [
      testDamage > 1.1 * damage &&
        `Whole cycles in each pass make the programme ${formatPlain(testDamage / damage, 3)} times as damaging as asked. Use fewer passes or blocks.`,
      damage > 1 && 'The programme stands for more than the life: expect the spring to break before it ends.',
    ].filter((warning) => warning !== false),
  };
}
