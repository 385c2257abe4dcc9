import { max, sum } from 'd3-array';
import type { AnalysisHost } from '#app/analysis/analyse-test.ts';
import { springResponse } from '#app/analysis/assess-life.ts';
import type { DynamicRun, RunAnalysis } from '#app/analysis/result.ts';
import type { Test } from '#app/campaign/test.ts';
import { remedyFor } from '#app/errors/user-error.ts';
import type { FatigueAssessment } from '#app/fatigue/stress/assess-fatigue.ts';
import { blockProgramme } from '#app/fatigue/rig-test/block-programme.ts';
import { repeatsOver } from '#app/fatigue/stress/duty-cycle.ts';
import { isProblem, type Problem, solved } from '#app/fatigue/problem.ts';
import { type RigDrive, rigDrive } from '#app/fatigue/rig-test/rig-drive.ts';
import { type RigProgramme, rigProgramme } from '#app/fatigue/rig-test/rig-programme.ts';
import { damageSettings, type DrivePlan, type ProgrammePlan } from '#app/fatigue/settings.ts';
import { assessStrain } from '#app/fatigue/strain/assess-strain.ts';
import { driveSignals, totalStressOf } from './signals.ts';

interface PlanScope {
  test: Test;
  runs: readonly RunAnalysis[];
  fatigue: FatigueAssessment;
  host: Pick<AnalysisHost, 'step' | 'recordingInfo'>;
}

const roadRuns = ({ runs }: PlanScope): DynamicRun[] => runs.filter((run) => run.kind === 'dynamic');

/** Pools the cycles of the duty cycle's worst gauge, each run as often as it is driven in the distance. */
async function planProgramme(scope: PlanScope, plan: ProgrammePlan): Promise<RigProgramme | Problem> {
  const { test, runs, fatigue, host } = scope;
  const duty = solved(fatigue.dutyCycle);
  if (!duty) return { problem: 'The block programme is matched to the duty cycle. Complete that first.' };
  const { name, staticFailure } = duty.worst;
  if (staticFailure)
    return { problem: `Gauge ${name} fails statically on the road: there is no life for a programme to match.` };

  const parts = repeatsOver(duty, roadRuns(scope), plan.distance).map((part) => ({
    ...part,
    gauge: part.run.gauges.find((gauge) => gauge.name === name)!,
  }));
  const classes = {
    largest: max(parts, ({ gauge }) => gauge.fatigue.maxRange)! / 2,
    blocks: plan.blocks,
    cutoff: plan.cutoff,
  };
  const settings = damageSettings(fatigue.settings);
  const histories = parts.map(async ({ gauge, repeats }) => ({
    repeats,
    classes: await host.step('classifyGauge', { stress: totalStressOf(gauge), classes, settings }),
  }));
  const blocks = blockProgramme(await Promise.all(histories), plan.passes);
  if (isProblem(blocks)) return blocks;

  // A model's rate may change with load, so it is taken at the preload of the highest block.
  const roughly = springResponse(test, runs, 0)?.gauges.find((gauge) => gauge.name === name)?.stressPerLoad;
  const response = springResponse(test, runs, roughly ? Math.max(0, blocks.blockMeans[0]! / roughly) : 0);
  const roadTime = parts.every(({ run }) => run.duration)
    ? sum(parts, ({ run, repeats }) => repeats * run.duration!)
    : null;
  return rigProgramme(blocks, plan, { duty, roadTime }, response, settings);
}

async function planDrive(scope: PlanScope, plan: DrivePlan): Promise<RigDrive | Problem> {
  const { test, fatigue, host } = scope;
  const [run, namesake] = roadRuns(scope).filter(({ name }) => name === plan.run);
  if (!run) return { problem: `The drive names "${plan.run}", which is not a counted run. Choose another.` };
  if (namesake) return { problem: `Two runs are called "${plan.run}". Rename one to make a drive of it.` };
  const info = host.recordingInfo(test.runs.find(({ id }) => id === run.id)!.recordingId);
  const cut = await host.step('cutRun', {
    signals: driveSignals(test, run, info, plan.channels),
    reduction: { gate: plan.gate, retain: plan.retain },
    gauges: run.gauges.map((gauge) => ({ name: gauge.name, stress: totalStressOf(gauge), damage: gauge.damage })),
    settings: damageSettings(fatigue.settings),
  });
  return isProblem(cut) ? cut : rigDrive(cut, plan, run.duration);
}

/** Adds the rig programmes and the strain lives that the settings ask for. */
export async function withPlans(
  fatigue: FatigueAssessment | null,
  rest: Omit<PlanScope, 'fatigue'>,
): Promise<FatigueAssessment | null> {
  if (!fatigue) return null;
  const scope = { ...rest, fatigue };
  const { settings } = fatigue;
  const asProblem = (error: unknown): Problem => ({ problem: remedyFor(error) });
  const [programme, drive] = await Promise.all([
    settings.programme && planProgramme(scope, settings.programme).catch(asProblem),
    settings.drive && planDrive(scope, settings.drive).catch(asProblem),
  ]);
  return {
    ...fatigue,
    ...(programme && { programme }),
    ...(drive && { drive }),
    ...(settings.strainLife && { strainLife: assessStrain(settings, roadRuns(scope)) }),
  };
}
