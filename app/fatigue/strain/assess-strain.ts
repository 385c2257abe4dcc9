import { groups } from 'd3-array';
import { dutyCycleLife, type DutyCycleLife } from '#app/fatigue/stress/duty-cycle.ts';
import { type CountedRun, runLife, type RunLife } from '#app/fatigue/stress/gauge-life.ts';
import { type Problem, problemOf, solved } from '#app/fatigue/problem.ts';
import type { FatigueSettings } from '#app/fatigue/settings.ts';
import { listed } from '#app/text/words.ts';
import type { StrainLife } from './strain-life.ts';

/** The lives of a test by strain-life. They are a second opinion, which no limit is judged on. */
export interface StrainAssessment {
  runs: RunLife[];
  dutyCycle: DutyCycleLife | Problem | null;
  warnings: string[];
}

interface FollowedRun extends Omit<CountedRun, 'gauges'> {
  gauges: readonly { name: string; strainLife?: StrainLife | Problem }[];
}

/** A gauge without a strain life counts as a static failure, so that it is never passed over for the worst. */
export function assessStrain(
  { strainLife, dutyCycle }: FatigueSettings,
  followed: readonly FollowedRun[],
): StrainAssessment {
  const estimated = strainLife?.constants ? undefined : true;
  const counted = followed.map((run) => ({
    ...run,
    gauges: run.gauges.map(({ name, strainLife }) => {
      const life = solved(strainLife);
      return {
        name,
        fatigue: { peakStress: life?.maxStress ?? 0, staticFailure: !life, damage: life?.damage ?? null },
      };
    }),
  }));
  const problems = followed.flatMap(({ gauges }) =>
    gauges.flatMap(({ name, strainLife }) => {
      const problem = problemOf(strainLife);
      return problem ? { name, problem } : [];
    }),
  );
  return {
    runs: counted.map((run) => runLife(run, estimated)),
    dutyCycle: dutyCycle?.length ? dutyCycleLife(dutyCycle, counted, estimated) : null,
    warnings: groups(problems, ({ problem }) => problem).map(
      ([problem, gauges]) => `Strain-life at ${listed([...new Set(gauges.map(({ name }) => name))])}: ${problem}`,
    ),
  };
}
