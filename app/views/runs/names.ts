import type { StressRun } from '#app/analysis/result.ts';

const namesWithoutBaseline: Record<StressRun['kind'], string> = {
  dynamic: 'dynamic stress',
  static: 'stress',
  rest: 'stress',
};

/** What a run's stresses are called, in lower case. */
export function stressName(run: StressRun): string {
  return isTotalStress(run) ? 'total stress' : namesWithoutBaseline[run.kind];
}

/** Whether a run's stresses are counted from the free spring, by a baseline or by being zeroed there. */
export function isTotalStress({ hasBaseline, zeroState }: Pick<StressRun, 'hasBaseline' | 'zeroState'>): boolean {
  return hasBaseline || zeroState === 'free';
}
