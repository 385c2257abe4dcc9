import type { DynamicGauge } from '#app/analysis/result.ts';
import type { RunScope } from '#app/analysis/runs/run-scope.ts';
import { modulusOf } from '#app/campaign/channels/channel-plan.ts';
import { solved } from '#app/fatigue/problem.ts';
import type { TotalStress } from './signals.ts';

/** A gauge's second opinion, or nothing unless the test asks for it. */
export async function strainFigures(
  { test, step }: RunScope,
  stress: TotalStress,
): Promise<Pick<DynamicGauge, 'strainDamage' | 'strainLife'>> {
  const settings = test.fatigue?.strainLife;
  if (!settings) return {};
  const followed = await step('followStrain', { stress, modulus: modulusOf(test), settings });
  return { strainDamage: solved(followed)?.damage ?? null, strainLife: followed };
}
