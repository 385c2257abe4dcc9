import { greatest } from 'd3-array';
import type { DynamicRun, RunEndurance } from '#app/analysis/result.ts';
import type { RigChannel } from '#app/analysis/steps/follow-endurance.ts';
import { transducerPlan } from '#app/campaign/channels/channel-plan.ts';
import { isEnduranceRun } from '#app/campaign/run.ts';
import { UserError, remedyFor } from '#app/errors/user-error.ts';
import { USUAL_RATE_DROP } from '#app/fatigue/settings.ts';
import type { RunScope, UsedGauge } from './run-scope.ts';

type Findings = Pick<DynamicRun, 'endurance' | 'warnings'>;

function cautionsAbout(
  { run }: RunScope,
  { cycles, cyclesBefore, missing, rate, countedOn, gauge }: RunEndurance,
): string[] {
  return [
    cycles === cyclesBefore && `No cycles of the rig were found in the ${countedOn}.`,
    missing > 0 && `${missing} samples of the ${countedOn} are missing. Cycles that fell among them are not counted.`,
    rate?.drop?.lasting === false && 'The rate is low only in the last few cycles. Check that the spring has cracked.',
    run.processing.window !== undefined && 'Only the cycles of the rig within the time window are counted.',
    run.enduranceGauge !== undefined &&
      gauge === null &&
      `Gauge ${run.enduranceGauge} has no reading, so the endurance test has no stress. Choose another gauge.`,
  ].filter((caution) => caution !== false);
}

/** Counts the cycles of the rig, and watches the rate for a crack. A fault here leaves the run's stresses as they are. */
export async function followRig(scope: RunScope, used: readonly UsedGauge[]): Promise<Findings> {
  const { run, info, step } = scope;
  if (!isEnduranceRun(run)) return { endurance: null, warnings: [] };
  const { rateDrop = USUAL_RATE_DROP, minRange, cyclesBefore, enduranceGauge } = run;
  const followed =
    enduranceGauge === undefined
      ? greatest(used, ({ statistics }) => statistics.amplitude)
      : used.find(({ gauge }) => gauge.name === enduranceGauge);
  try {
    const channels = (['displacement', 'load'] as const)
      .filter((signal) => run[signal])
      .map((signal): RigChannel => ({ signal, plan: transducerPlan(run, signal, info), baseline: 0 }));
    if (followed) channels.push({ signal: 'stress', plan: followed.plan, baseline: followed.measured.baseline });
    if (channels.length === 0)
      throw new UserError('The run has no displacement, load or gauge to count. Choose its channels');
    const found = await step('followEndurance', { channels, rateDrop, minRange, cyclesBefore });
    const endurance = { ...found, gauge: followed?.gauge.name ?? null };
    return { endurance, warnings: cautionsAbout(scope, endurance) };
  } catch (error) {
    return { endurance: null, warnings: [`The cycles of the rig are not counted. ${remedyFor(error)}.`] };
  }
}
