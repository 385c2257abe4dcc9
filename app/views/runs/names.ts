import type { StressRun } from '#app/analysis/result.ts';

const namesWithoutBaseline: Record<StressRun['kind'], string> = {
  dynamic: 'dynamic stress',
  static: 'stress',
  rest: 'stress',
};

/** What a run's stresses are called, in lower case. */
export function stressName({ kind, hasBaseline }: StressRun): string {
  return hasBaseline ? 'total stress' : namesWithoutBaseline[kind];
}
