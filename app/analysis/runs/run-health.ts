import { groups, sort } from 'd3-array';
import type { CheckedChannel } from '#app/analysis/steps/check-channels.ts';
import { type ChannelPlan, gaugePlan, transducerPlan } from '#app/campaign/channels/channel-plan.ts';
import type { RunKind, TransducerRole } from '#app/campaign/run.ts';
import { attempt } from '#app/errors/attempt.ts';
import type { Gauge } from '#app/gauges/gauge.ts';
import type { CheckedRun, Health } from '#app/gauges/health/check-health.ts';
import { type Fault, faultsOfKind } from '#app/gauges/health/fault.ts';
import type { Selection } from '#app/signals/processing.ts';
import type { RunScope } from './run-scope.ts';

export const GOOD_HEALTH: Health = { faults: [], witnesses: [] };

/** Neighbours are checked in groups, so that the groups can share the cores. */
const GROUP_SIZE = 32;
const watchedRoles = ['load', 'displacement'] as const;

const motions: Record<RunKind, CheckedRun['motion']> = {
  dynamic: 'dynamic',
  'ring-down': 'dynamic',
  sine: 'dynamic',
  static: 'static',
  rest: 'rest',
};

export interface PlannedGauge {
  gauge: Gauge;
  plan: ChannelPlan;
}

export interface RunHealth {
  gauges: Map<Gauge, Health>;
  transducers: Map<string, Health>;
}

/** A gauge that is wrongly set up is reported where it is measured. */
export function plannedGauges({ test, run, info }: RunScope, gauges: readonly Gauge[]): PlannedGauge[] {
  return gauges.flatMap((gauge) => {
    const { value: plan } = attempt(() => gaugePlan(test, run, gauge, info));
    return plan ? { gauge, plan } : [];
  });
}

/** Without the settings that the check does not read, so that an edit of those repeats no check. */
function checked(name: string, gauge: Gauge | null, plan: ChannelPlan, over: Selection | undefined): CheckedChannel {
  const { window, cuts, zero, drift } = plan.processing;
  const { leaf, side, position, direction, holeAngle } = gauge ?? {};
  return {
    name,
    place: gauge && { leaf, side, position, direction, holeAngle },
    plan: { ...plan, processing: over ?? { window, cuts, zero, drift } },
  };
}

/** Some gauges with their neighbours, the load and the travel: in the part that the run analyses, or as recorded `over` another. */
export async function checkRun(
  scope: RunScope,
  planned: readonly PlannedGauge[],
  over?: Selection,
): Promise<RunHealth> {
  const { test, run, info, step } = scope;
  const transducers = watchedRoles.flatMap((role) => {
    const { value: plan } = attempt(() => transducerPlan(test, run, role, info));
    return plan ? checked(role, null, plan, over) : [];
  });
  const inOrder = sort(
    planned,
    ({ gauge }) => gauge.side,
    ({ gauge }) => gauge.leaf,
    ({ gauge }) => gauge.position,
  );
  const batches = groups(inOrder, ({ plan }) => plan.sampleRate ?? info.channels[plan.index]!.sampleRate).flatMap(
    ([, onClock]) => {
      const count = Math.ceil(onClock.length / GROUP_SIZE);
      const dealt = groups([...onClock.entries()], ([index]) => Math.floor((index * count) / onClock.length));
      return dealt.map(([, batch]) => sort(batch, ([, { plan }]) => -plan.length).map(([, each]) => each));
    },
  );
  const health: RunHealth = { gauges: new Map(), transducers: new Map() };
  const results = await Promise.all(
    (batches.length > 0 ? batches : [[]]).map(async (batch) => {
      const channels = [...batch.map(({ gauge, plan }) => checked(gauge.name, gauge, plan, over)), ...transducers];
      return { batch, found: await step('checkChannels', { channels, motion: motions[run.kind] }) };
    }),
  );
  for (const { batch, found } of results.reverse()) {
    batch.forEach(({ gauge }, at) => health.gauges.set(gauge, found[at] ?? GOOD_HEALTH));
    transducers.forEach(({ name }, at) => health.transducers.set(name, found[batch.length + at] ?? GOOD_HEALTH));
  }
  return health;
}

export function checkUsedGauges(scope: RunScope): Promise<RunHealth> {
  const used = scope.test.gauges.filter(({ health }) => health !== 'leave-out');
  return checkRun(scope, plannedGauges(scope, used));
}

/** The plan without the samples that a channel's own signal shows to be no readings. The same plan if there are none. */
export function withoutFaults(plan: ChannelPlan, faults: readonly Fault[]): ChannelPlan {
  const [dead, spikes] = (['dead', 'spiking'] as const).map((kind) =>
    faultsOfKind(faults, kind).flatMap(({ periods }) => periods),
  );
  return dead!.length + spikes!.length > 0 ? { ...plan, unsound: { dead: dead!, spikes: spikes! } } : plan;
}

export function soundTransducerPlan(
  { test, run, info }: RunScope,
  role: TransducerRole,
  healths: RunHealth['transducers'],
): ChannelPlan {
  // A transducer that never moves is still read, so that the run can say what is wrong with it.
  const faults = healths.get(role)?.faults.filter(({ share }) => share < 1) ?? [];
  return withoutFaults(transducerPlan(test, run, role, info), faults);
}
