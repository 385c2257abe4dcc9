import { type Cycles, RainflowCounter } from '#app/fatigue/counting/rainflow.ts';
import type { ResidueRule } from '#app/fatigue/settings.ts';

type DamageOf = (amplitude: number, mean: number) => number;

/** Miner's sum alone, for when nothing else about the cycles is wanted. */
export class DamageSum {
  private readonly damageOf: DamageOf;
  private readonly counter: RainflowCounter;
  private damage = 0;

  constructor(damageOf: DamageOf, residue: ResidueRule | undefined) {
    this.damageOf = damageOf;
    this.counter = new RainflowCounter((cycles) => this.collect(cycles), { residue });
  }

  add(stresses: Float64Array): this {
    this.counter.add(stresses);
    return this;
  }

  finish(): number {
    this.counter.finish();
    return this.damage;
  }

  private collect({ length, weight, from, to }: Readonly<Cycles>): void {
    for (let index = 0; index < length; index++)
      this.damage += weight * this.damageOf(Math.abs(to[index]! - from[index]!) / 2, (from[index]! + to[index]!) / 2);
  }
}
