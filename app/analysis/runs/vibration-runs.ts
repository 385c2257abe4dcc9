import type { RingDownRun, RunSummary, SineRun } from '#app/analysis/result.ts';
import { transducerPlan } from '#app/campaign/channels/channel-plan.ts';
import type { RunKind } from '#app/campaign/run.ts';
import { UserError } from '#app/errors/user-error.ts';
import { readAsRecorded } from './recorded-readings.ts';
import type { RunScope } from './run-scope.ts';
import { summariseRun } from './summarise-run.ts';

/** These runs give no stresses, but what their gauges read still counts. */
async function summarise<Kind extends RunKind>(scope: RunScope, kind: Kind): Promise<RunSummary<Kind>> {
  if (scope.run.processing.cuts?.length)
    throw new UserError('A cut would break the motion that this kind of run follows. Use a time window in its place');
  const { unread } = await readAsRecorded(scope, []);
  return summariseRun(scope, kind, { used: [], leftOut: [], unread, transducers: new Map() });
}

/** Follows the accelerometer, or without one the displacement or the load. */
export async function analyseRingDownRun(scope: RunScope): Promise<RingDownRun> {
  const { test, run, info, step } = scope;
  const role = (['acceleration', 'displacement', 'load'] as const).find((candidate) => run[candidate]);
  const plan = transducerPlan(test, run, role ?? 'acceleration', info);
  const [summary, ringDown] = await Promise.all([summarise(scope, 'ring-down'), step('followRingDown', plan)]);
  return {
    ...summary,
    warnings: [...summary.warnings, ...ringDown.warnings],
    gauges: [],
    ringDown,
    load: run.carriedLoad ?? null,
  };
}

export async function analyseSineRun(scope: RunScope): Promise<SineRun> {
  const { test, run, info, step } = scope;
  const plans = {
    load: transducerPlan(test, run, 'load', info),
    displacement: transducerPlan(test, run, 'displacement', info),
  };
  const [summary, sine] = await Promise.all([summarise(scope, 'sine'), step('followSine', plans)]);
  return { ...summary, warnings: [...summary.warnings, ...sine.warnings], gauges: [], sine };
}
