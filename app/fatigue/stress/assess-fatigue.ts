import type { StrainAssessment } from '#app/fatigue/strain/assess-strain.ts';
import { dutyCycleLife, type DutyCycleLife } from './duty-cycle.ts';
import { type CountedRun, type GaugeLife, runLife, type RunLife } from './gauge-life.ts';
import { isProblem, type Problem, solved } from '#app/fatigue/problem.ts';
import type { RigDrive } from '#app/fatigue/rig-test/rig-drive.ts';
import type { RigProgramme } from '#app/fatigue/rig-test/rig-programme.ts';
import { equalDamageRigTest, type RigTest, type SpringResponse } from '#app/fatigue/rig-test/rig-test.ts';
import type { FatigueSettings } from '#app/fatigue/settings.ts';
import { type PlacedLife, shortestLife } from './shortest-life.ts';

/** The lives of a whole test, with the settings that they rest on. */
export interface FatigueAssessment {
  settings: FatigueSettings;
  /** In the order given. */
  runs: RunLife[];
  /** The shortest life of any run, if that run alone were repeated. */
  worst: PlacedLife | null;
  /** The life that the test is quoted by: that of the duty cycle, whose `run` is null, or without one, `worst`. A static failure in any run comes before both. */
  governing: (GaugeLife & { run: string | null }) | null;
  /** Null when the settings ask for none. */
  dutyCycle: DutyCycleLife | Problem | null;
  /** The rig test of equal damage. */
  bench: RigTest | Problem | null;
  /** These three are left out unless the settings ask for them. */
  programme?: RigProgramme | Problem;
  drive?: RigDrive | Problem;
  strainLife?: StrainAssessment;
}

function rigTest(
  settings: FatigueSettings,
  duty: FatigueAssessment['dutyCycle'],
  response?: SpringResponse,
): FatigueAssessment['bench'] {
  if (!settings.bench) return null;
  if (!duty || isProblem(duty)) return { problem: 'The rig test is matched to the duty cycle. Complete that first.' };
  if (!response) return { problem: "The rig test needs the spring's rate and its stress under load." };
  return equalDamageRigTest(settings.bench, duty, response, settings);
}

/** Combines counted gauges and runs. It reads no samples, so the duty cycle and rig plan are cheap to change. */
export function assessFatigue(
  settings: FatigueSettings,
  counted: readonly CountedRun[],
  response?: SpringResponse,
): FatigueAssessment {
  const { estimated } = settings.curve;
  const runs = counted.map((run) => runLife(run, estimated));
  const worst = shortestLife(runs);
  const dutyCycle = settings.dutyCycle?.length ? dutyCycleLife(settings.dutyCycle, counted, estimated) : null;
  const mixed = worst?.staticFailure ? undefined : solved(dutyCycle)?.worst;
  const governing = mixed ? { ...mixed, run: null } : worst;
  return { settings, runs, worst, governing, dutyCycle, bench: rigTest(settings, dutyCycle, response) };
}
