import { max } from 'd3-array';
import { sizeOf } from '#app/analysis/gauge-figures.ts';
import type { UnreadChannel } from '#app/analysis/result.ts';
import type { AsRecorded } from '#app/analysis/steps/as-recorded.ts';
import { channelNameOf } from '#app/campaign/channels/channel-name.ts';
import { modulusOf } from '#app/campaign/channels/channel-plan.ts';
import { channelOfPlan } from '#app/campaign/channels/plan-sources.ts';
import { readsGauges, transducerRoles } from '#app/campaign/run.ts';
import { attempt } from '#app/errors/attempt.ts';
import { remedyFor } from '#app/errors/user-error.ts';
import { damageSettings } from '#app/fatigue/settings.ts';
import type { Gauge } from '#app/gauges/gauge.ts';
import { type Fault, faultsOfKind } from '#app/gauges/health/fault.ts';
import { margins } from '#app/margins/margins.ts';
import type { ChannelInfo } from '#app/recordings/recording.ts';
import { describeProcessing, selectionOf } from '#app/signals/processing.ts';
import { findUnit } from '#app/units/find-unit.ts';
import { reachOf } from './reach.ts';
import { checkRun, type PlannedGauge, plannedGauges, withoutFaults } from './run-health.ts';
import type { RunScope, UsedGauge } from './run-scope.ts';

// Every reading counts: what a run's settings take out of a gauge, and the strain channels that it does not read at all.

/** A channel that no gauge of the layout names is read as a gauge of its own name. */
interface Unread extends PlannedGauge {
  cause: UnreadChannel['cause'];
}

/** From the recording's own summary, so that a channel which is below every gauge need not be read. */
function mayMatter({ test }: RunScope, { unit, min, max: most }: ChannelInfo, used: readonly UsedGauge[]): boolean {
  const strain = findUnit(unit, 'strain');
  const factor = strain
    ? strain.factor * (attempt(() => modulusOf(test)).value ?? 0)
    : findUnit(unit, 'stress')?.factor;
  if (!factor || min === null || most === null) return false;
  const peak = max(used, ({ statistics }) => Math.max(-statistics.min, statistics.max)) ?? 0;
  const amplitude = max(used, ({ statistics }) => statistics.amplitude) ?? 0;
  return factor * Math.max(-min, most) > peak || (factor * (most - min)) / 2 > amplitude;
}

function unreadOf(scope: RunScope, used: readonly UsedGauge[]): Unread[] {
  const { test, run, info } = scope;
  const isGauged = readsGauges(run.kind);
  const taken = new Set([
    ...test.gauges.map((gauge) => channelNameOf(run, gauge)),
    ...transducerRoles.map((role) => run[role]?.channel),
  ]);
  const setAside = test.gauges.filter(({ health }) => !isGauged || health === 'leave-out');
  const free = info.channels.filter(({ name }) => !taken.has(name));
  // A gauge that is marked as not recorded still says how its channel is calibrated.
  const unmapped = free.flatMap((channel): Gauge[] => {
    const owner = test.gauges.find((gauge) => (gauge.channel ?? gauge.name) === channel.name);
    if (owner && channelNameOf(run, owner) === null) return [owner];
    return mayMatter(scope, channel, used) ? [{ name: channel.name, face: 'tension', baseline: 0 }] : [];
  });
  return [
    ...plannedGauges(scope, setAside).map((each) => ({
      ...each,
      cause: isGauged ? ('left-out' as const) : ('kind' as const),
    })),
    ...plannedGauges({ ...scope, run: { ...run, gaugeChannels: [] } }, unmapped).map((each) => ({
      ...each,
      cause: 'no-gauge' as const,
    })),
  ];
}

/** A spike that may be real stays in. With no witness to ask, spike removal is the user's word that it is not. */
function nonReadings({ run }: RunScope, faults: readonly Fault[]): Fault[] {
  return faults.filter(
    (fault) =>
      fault.kind !== 'spiking' || fault.cause === 'electrical' || (fault.cause === 'lone' && run.processing.spikes),
  );
}

function measure(
  scope: RunScope,
  { gauge, plan }: PlannedGauge,
  faults: readonly Fault[],
  isRead: boolean,
): Promise<AsRecorded | null> {
  const { test, run, info, step, sameData, baselineOf } = scope;
  const channel = channelOfPlan(info, plan).name;
  const readers = sameData.filter(
    (other) =>
      readsGauges(other.kind) &&
      test.gauges.some((each) => each.health !== 'leave-out' && channelNameOf(other, each) === channel),
  );
  const elsewhere = readers.map(({ processing }) => selectionOf(processing));
  const settings = run.kind === 'dynamic' ? test.fatigue && damageSettings(test.fatigue) : undefined;
  const baseline = attempt(() => baselineOf(gauge)).value ?? 0;
  const cleaned = withoutFaults(
    { ...plan, unsound: undefined },
    gauge.health === 'use' ? [] : nonReadings(scope, faults),
  );
  const reach = reachOf(scope) ?? selectionOf(run.processing);
  return step('measureAsRecorded', { plan: cleaned, isRead, baseline, face: gauge.face, settings, reach, elsewhere });
}

export interface RecordedReadings {
  /** By gauge, for those whose figures a setting or a spike may have changed. */
  asRecorded: Map<string, AsRecorded | null>;
  unread: UnreadChannel[];
}

export async function readAsRecorded(scope: RunScope, used: readonly UsedGauge[]): Promise<RecordedReadings> {
  const { test, run, step } = scope;
  const [reach, { window, cuts, ...cleaning }] = [reachOf(scope), run.processing];
  const isProcessed = describeProcessing(cleaning).length > 0 || Boolean(run.kind === 'dynamic' && test.fatigue?.gate);
  const gauges = used.map(({ plan, statistics: { min, max } }) => ({ plan, min, max }));
  const movesBeyond = reach !== undefined && !(await step('standsBeyond', { gauges, reach }));
  const changed = used.filter(
    ({ measured }) => movesBeyond || isProcessed || faultsOfKind(measured.health.faults, 'spiking').length > 0,
  );
  const unread = unreadOf(scope, used);
  const unmended = used.map(({ gauge, plan }) => ({ gauge, plan: { ...plan, unsound: undefined } }));
  const isBeyondRun = unread.length > 0 || movesBeyond;
  const whole = isBeyondRun ? (await checkRun(scope, [...unmended, ...unread], reach ?? { window })).gauges : undefined;
  const ofUsed = changed.map(async (each) => {
    const { faults } = movesBeyond ? whole!.get(each.gauge)! : each.measured.health;
    const figures = await measure(scope, each, faults, true);
    const isClipped =
      movesBeyond &&
      figures !== null &&
      sizeOf(figures) > (1 + margins.faintChange) * sizeOf(each.measured) &&
      faultsOfKind(faults, 'saturated').length > 0;
    return [each.gauge.name, isClipped ? { ...figures, isClipped } : figures] as const;
  });
  const ofUnread = unread.map(async (each): Promise<UnreadChannel[]> => {
    const { faults } = whole!.get(each.gauge)!;
    if (faultsOfKind(faults, 'open', 'implausible').length > 0) return [];
    // A channel that cannot be turned into stress has no reading that could count.
    const figures = await measure(scope, each, faults, false).catch((error: unknown) => void remedyFor(error));
    return figures ? [{ name: each.gauge.name, cause: each.cause, ...figures }] : [];
  });
  const [asRecorded, others] = await Promise.all([Promise.all(ofUsed), Promise.all(ofUnread)]);
  return { asRecorded: new Map(asRecorded), unread: others.flat() };
}
