import { equalDamageBenchTest, type BenchTest, type SpringResponse } from './bench-test.ts';
import { dutyCycleLife, type DutyCycleLife } from './duty-cycle.ts';
import { runLife, worstOf, type CountedRun, type GaugeLife, type RunLife } from './gauge-life.ts';
import { isProblem, type Problem } from './problem.ts';
import type { FatigueSettings } from './settings.ts';

/** The lives of a whole test, with the settings that they rest on. */
export interface FatigueAssessment {
  settings: FatigueSettings;
  /** In the order given. */
  runs: RunLife[];
  /** The most damage in one pass of any run. */
  worst: (GaugeLife & { run: string }) | null;
  /** Null when the settings ask for none. */
  dutyCycle: DutyCycleLife | Problem | null;
  bench: BenchTest | Problem | null;
}

function benchTest(
  settings: FatigueSettings,
  duty: FatigueAssessment['dutyCycle'],
  response?: SpringResponse,
): FatigueAssessment['bench'] {
  if (!settings.bench) return null;
  if (!duty || isProblem(duty)) return { problem: 'The bench test is matched to the duty cycle. Complete that first.' };
  if (!response) return { problem: "The bench test needs the spring's rate and its stress under load." };
  return equalDamageBenchTest(settings.bench, duty, response, settings);
}

/** Combines counted gauges and runs. It reads no samples, so the duty cycle and bench plan are cheap to change. */
export function assessFatigue(
  settings: FatigueSettings,
  counted: readonly CountedRun[],
  response?: SpringResponse,
): FatigueAssessment {
  const runs = counted.map(runLife);
  const worst = worstOf(runs.flatMap((run) => (run.worst ? [{ ...run.worst, run: run.name }] : [])));
  const dutyCycle = settings.dutyCycle?.length ? dutyCycleLife(settings.dutyCycle, counted) : null;
  return { settings, runs, worst, dutyCycle, bench: benchTest(settings, dutyCycle, response) };
}
