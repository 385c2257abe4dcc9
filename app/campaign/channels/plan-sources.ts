import type { ChannelInfo, RecordingInfo } from '#app/recordings/recording.ts';
import type { ChannelPlan } from './channel-plan.ts';

/** The channels of the recording that a plan reads. */
export function indicesOf({ index, calculation }: Pick<ChannelPlan, 'index' | 'calculation'>): number[] {
  return calculation?.inputs.map((input) => input.index) ?? [index];
}

/** The recorded or calculated channel that a plan is of. */
export const channelOfPlan = (
  { channels }: RecordingInfo,
  { index, calculation }: ChannelPlan,
): Pick<ChannelInfo, 'name' | 'unit'> => calculation ?? channels[index]!;
