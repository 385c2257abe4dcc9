import type { RingDownRun, RunSummary, SineRun } from '#app/analysis/result.ts';
import { transducerPlan } from '#app/campaign/channels/channel-plan.ts';
import type { RunKind } from '#app/campaign/run.ts';
import { readAsRecorded } from './recorded-readings.ts';
import type { RunScope } from './run-scope.ts';
import { summariseRun } from './summarise-run.ts';

/** These runs give no stresses, but what their gauges read still counts. */
async function summarise<Kind extends RunKind>(scope: RunScope, kind: Kind): Promise<RunSummary<Kind>> {
  const { unread } = await readAsRecorded(scope, []);
  return summariseRun(scope, kind, { used: [], leftOut: [], unread, transducers: new Map() });
}

/** Follows the accelerometer, or without one the displacement or the load. */
export async function analyseRingDownRun(scope: RunScope): Promise<RingDownRun> {
  const { run, info, step } = scope;
  const role = (['acceleration', 'displacement', 'load'] as const).find((candidate) => run[candidate]);
  const plan = transducerPlan(run, role ?? 'acceleration', info);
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
  const { run, info, step } = scope;
  const plans = { load: transducerPlan(run, 'load', info), displacement: transducerPlan(run, 'displacement', info) };
  const [summary, sine] = await Promise.all([summarise(scope, 'sine'), step('followSine', plans)]);
  return { ...summary, warnings: [...summary.warnings, ...sine.warnings], gauges: [], sine };
}
