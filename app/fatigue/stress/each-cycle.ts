import type { Samples } from '#app/recordings/recording.ts';
import { blocksOf } from '#app/recordings/samples.ts';
import { RainflowCounter, type CountingRules } from '#app/fatigue/counting/rainflow.ts';

/** Counts a signal block by block, and visits each cycle. */
export function eachCycle(
  samples: Samples,
  rules: CountingRules,
  visit: (amplitude: number, mean: number, weight: number) => void,
): void {
  const counter = new RainflowCounter(({ length, weight, from, to }) => {
    for (let index = 0; index < length; index++) {
      visit(Math.abs(to[index]! - from[index]!) / 2, (from[index]! + to[index]!) / 2, weight);
    }
  }, rules);
  for (const block of blocksOf(samples)) counter.add(block);
  counter.finish();
}

/** Miner's sum of a signal. */
export function damageOfSignal(
  samples: Samples,
  rules: CountingRules,
  damageOf: (amplitude: number, mean: number) => number,
): number {
  let damage = 0;
  eachCycle(samples, rules, (amplitude, mean, weight) => (damage += weight * damageOf(amplitude, mean)));
  return damage;
}
