import { countedChannels, type CountNote, type CountState } from '#app/acquisition/endurance/endurance-watch.ts';
import type { EndurancePlan } from '#app/acquisition/endurance/plan.ts';
import type { Endurance } from '#app/analysis/result.ts';
import type { HistorySettings, RunSettings } from '#app/campaign/run.ts';
import { countFrom } from '#app/fatigue/endurance/cycle-counter.ts';
import { noRateState } from '#app/fatigue/endurance/rate-watch.ts';
import { findUnit } from '#app/units/find-unit.ts';
import { roleOf, transducerScale } from './channel-scales.ts';
import type { ZeroedChannel } from './live-view.ts';
import type { AcquisitionSetup } from './setup.ts';

// What makes the live count of an endurance test and the analysis of its run come out the same.

/** Without the noise of a conversion, so that a typed value comes back as it was typed. */
const tidy = (value: number): number => Number(value.toPrecision(9));

/** The channels that an endurance test was counted on are the run's deflection and load, unless others are. */
export function withCountedChannels(
  setup: AcquisitionSetup,
  channels: readonly ZeroedChannel[],
  plan?: EndurancePlan,
): AcquisitionSetup {
  const { cycleChannel, loadChannel } = plan ?? {};
  const free = (name: string | undefined): ZeroedChannel | undefined =>
    channels.find((channel) => channel.name === name && !roleOf(setup, channel.name));
  const lead = free(cycleChannel);
  const isDeflection =
    lead && (findUnit(lead.unit, 'length') ?? (loadChannel !== undefined && loadChannel !== cycleChannel));
  const load = free(loadChannel) ?? (lead && findUnit(lead.unit, 'force') ? lead : undefined);
  return {
    ...setup,
    displacement: setup.displacement ?? (isDeflection ? { channel: lead.name } : undefined),
    load: setup.load ?? (load && { channel: load.name }),
  };
}

/** To SI, for the load and the deflection where that is known. `countedOn` is the one of them that is counted. */
function scalesOf(
  chosen: AcquisitionSetup,
  channels: readonly ZeroedChannel[],
  plan: EndurancePlan,
): { scales: CountState['scales']; countedOn: 'displacement' | 'load' | undefined; hasRate: boolean } {
  const setup = withCountedChannels(chosen, channels, plan);
  const known = (['displacement', 'load'] as const).flatMap((role) => {
    const channel = channels.find(({ name }) => name === setup[role]?.channel);
    const convert = channel ? transducerScale(setup, role, channel).convert : () => NaN;
    const [offset, slope] = [convert(0), convert(1) - convert(0)];
    return slope ? { role, name: channel!.name, scale: { offset, slope } } : [];
  });
  return {
    scales: Object.fromEntries(known.map(({ name, scale }) => [name, scale])),
    countedOn: known.find(({ name }) => name === plan.cycleChannel)?.role,
    hasRate: known.some(({ role, name }) => role === 'load' && name === plan.loadChannel),
  };
}

/** What the plan says of the run's count. A plan with no stop at a rate drop leaves the history's as it is. */
export function countSettings(
  setup: AcquisitionSetup,
  channels: readonly ZeroedChannel[],
  plan: EndurancePlan,
): Pick<RunSettings, 'rateDrop' | 'minRange'> {
  const { cycleChannel, cycleRange, stopOnRateDrop } = plan;
  const { scales, countedOn } = scalesOf(setup, channels, plan);
  const range = cycleRange && countedOn && cycleRange * Math.abs(scales[cycleChannel!]!.slope);
  return {
    ...(stopOnRateDrop && { rateDrop: stopOnRateDrop }),
    ...(countedOn && { minRange: range ? { [countedOn]: tidy(range) } : undefined }),
  };
}

/** The other way round: the plan that counts and stops as the history is judged. */
export function planUnder(
  { rateDrop, minRange }: HistorySettings,
  setup: AcquisitionSetup,
  channels: readonly ZeroedChannel[],
  plan: EndurancePlan,
): EndurancePlan {
  const { scales, countedOn } = scalesOf(setup, channels, plan);
  const range = countedOn && minRange?.[countedOn];
  return {
    ...plan,
    stopOnRateDrop: plan.stopOnRateDrop && rateDrop,
    cycleRange: range ? tidy(range / Math.abs(scales[plan.cycleChannel!]!.slope)) : plan.cycleRange,
  };
}

/** Where a recording takes up the history of its test. Counted on another channel, it has only the number. */
export function countAfter(
  history: Endurance | undefined,
  setup: AcquisitionSetup,
  channels: readonly ZeroedChannel[],
  plan: EndurancePlan,
): CountNote {
  const { scales, countedOn, hasRate } = scalesOf(setup, channels, plan);
  const cycles = history?.cycles ?? 0;
  const earlier = history && history.countedOn === countedOn ? history.state : undefined;
  const [count, rate] = [earlier?.count ?? countFrom(cycles), earlier && hasRate ? earlier.rate : noRateState()];
  return { cycles, time: 0, state: { channels: countedChannels(plan), count, rate, scales } };
}
