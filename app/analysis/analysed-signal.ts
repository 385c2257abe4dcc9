import type { ChannelPlan } from '#app/campaign/channels/channel-plan.ts';
import { signalPlan } from '#app/campaign/run-signal.ts';
import type { Run } from '#app/campaign/run.ts';
import type { ListedSignal } from '#app/campaign/signal-list.ts';
import type { Test } from '#app/campaign/test.ts';
import type { RecordingInfo } from '#app/recordings/recording.ts';
import type { Kind } from '#app/units/kinds.ts';
import type { RunAnalysis } from './result.ts';

/** What it takes to read a signal just as the analysis did. Without a `kind`, it is in the unit of its plan. */
export interface AnalysedSignal {
  name: string;
  kind: Kind | undefined;
  plan: ChannelPlan;
  baseline: number;
}

/** Undefined for a gauge that is left out of the run. */
export function analysedSignal(
  test: Test,
  run: Run,
  result: RunAnalysis,
  info: RecordingInfo,
  { name, kind, signal }: ListedSignal,
): AnalysedSignal | undefined {
  if (!('gauge' in signal)) return { name, kind, plan: signalPlan(test, run, signal, info), baseline: 0 };
  const gauge = result.gauges.find((measured) => measured.name === name);
  return gauge && { name, kind, plan: gauge.plan, baseline: gauge.baseline };
}
