import { greatest, least } from 'd3-array';
import type { RunAnalysis } from './result.ts';

/** The endurance runs of a test are of one specimen, so its first failure counts, or else its highest count. */
export function governingCount(
  runs: readonly RunAnalysis[],
): { run: string; cycles: number; hasFailed: boolean } | undefined {
  const counts = runs.flatMap((run) =>
    run.kind === 'dynamic' && run.endurance
      ? [
          {
            run: run.name,
            cycles: run.endurance.failedAt ?? run.endurance.cycles,
            hasFailed: run.endurance.failedAt !== null,
          },
        ]
      : [],
  );
  return (
    least(
      counts.filter(({ hasFailed }) => hasFailed),
      ({ cycles }) => cycles,
    ) ?? greatest(counts, ({ cycles }) => cycles)
  );
}
