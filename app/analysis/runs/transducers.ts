import type { TransducerResult } from '#app/analysis/result.ts';
import type { ChannelReading } from '#app/analysis/steps/measure-channel.ts';
import type { ChannelPlan } from '#app/campaign/channels/channel-plan.ts';
import { indicesOf } from '#app/campaign/channels/plan-sources.ts';
import { transducerRoles, type TransducerRole } from '#app/campaign/run.ts';
import { margins } from '#app/margins/margins.ts';
import { findUnit } from '#app/units/find-unit.ts';
import { formatNumber } from '#app/units/format-number.ts';
import { soundTransducerPlan } from './run-health.ts';
import type { GaugeReadings, RunScope } from './run-scope.ts';

export interface ReadTransducer {
  role: TransducerRole;
  plan: ChannelPlan;
  reading: ChannelReading;
  /** Undefined when no sample is valid. */
  result: TransducerResult | undefined;
}

function isFromGauges({ info }: RunScope, plan: ChannelPlan, { used }: GaugeReadings): boolean {
  const isStrain = (index: number): boolean =>
    findUnit(info.channels[index]!.unit, 'strain') !== undefined ||
    used.some((gauge) => indicesOf(gauge.plan).includes(index));
  return plan.calculation !== undefined && indicesOf(plan).some(isStrain);
}

async function readTransducer(scope: RunScope, role: TransducerRole, gauges: GaugeReadings): Promise<ReadTransducer> {
  const { run, step, units } = scope;
  const plan = { ...soundTransducerPlan(scope, role, gauges.transducers), units: units.system };
  const isDynamic = run.kind === 'dynamic';
  const moving = isDynamic && role === 'acceleration' ? await step('measureWithSpectrum', plan) : undefined;
  const reading = moving ?? (await step('measureTransducer', plan));
  const { use, statistics, overRange } = reading;
  if (!statistics) return { role, plan, reading, result: undefined };
  const { min, max, mean } = statistics;
  const faults = gauges.transducers.get(role)?.faults ?? [];
  const result: TransducerResult = {
    role,
    ...use,
    min,
    max,
    mean,
    overRange,
    faults,
    isFromGauges: isFromGauges(scope, plan, gauges),
  };
  if (moving) result.frequencies = { spectrum: moving.spectrum, cycleFrequencies: moving.cycleFrequencies };
  if (isDynamic && (role === 'load' || role === 'displacement')) {
    const { cycles, maxRange, matrix } = await step('countGauge', {
      plan,
      baseline: 0,
      history: { min, max, face: 'tension' },
    });
    result.counted = { cycles, maxRange, matrix };
  }
  return { role, plan, reading, result };
}

export function readTransducers(scope: RunScope, gauges: GaugeReadings): Promise<ReadTransducer[]> {
  return Promise.all(
    transducerRoles.filter((role) => scope.run[role]).map((role) => readTransducer(scope, role, gauges)),
  );
}

/** What the speed gives over the analysed samples of `clock`. A speed that says too little gives no distance, and a warning. */
export async function distanceBySpeed(
  { step }: RunScope,
  speed: ChannelPlan,
  clock: ChannelPlan,
): Promise<{ distance: number | null; warning?: string }> {
  const driven = await step('measureDistance', { speed, clock });
  const none = (cause: string): { distance: null; warning: string } => ({
    distance: null,
    warning: `The speed gives no distance, because ${cause}. Type the distance, or check the speed channel and its unit.`,
  });
  if (!driven) return none('the run has no even time base');
  const { distance, unseen } = driven;
  const lack = `it is missing or too high for a vehicle for ${formatNumber(100 * unseen, 2)} % of the run`;
  if (unseen > margins.mostUnseen) return none(lack);
  if (distance === 0) return none('it is zero throughout');
  return { distance, warning: unseen > 0 ? `The speed is interpolated where ${lack}.` : undefined };
}
