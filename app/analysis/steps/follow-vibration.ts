import { aligned, isEvenlySampled } from '#app/campaign/channels/align.ts';
import type { ChannelPlan } from '#app/campaign/channels/channel-plan.ts';
import { openChannel, type OpenChannel } from '#app/campaign/channels/open-channel.ts';
import { UserError } from '#app/errors/user-error.ts';
import { requireRate } from '#app/signals/time-base.ts';
import { analyseRingDown, type RingDown } from '#app/vibration/ring-down.ts';
import { analyseSineTest, type SineTest } from '#app/vibration/sine-test.ts';
import type { StepContext } from './step.ts';

function openEvenChannel(plan: ChannelPlan, context: StepContext): OpenChannel {
  const channel = openChannel(context.recording(plan.recordingId), plan);
  if (isEvenlySampled(channel)) return channel;
  throw new UserError(
    `${plan.label} has uneven time steps, which would give a wrong frequency. ` +
      'If it was sampled evenly, give the run its sample rate',
  );
}

export function followRingDown(plan: ChannelPlan, context: StepContext): RingDown {
  const { samples, timeBase } = openEvenChannel(plan, context);
  return analyseRingDown(samples, requireRate(timeBase, 'A ring-down'));
}

export function followSine(plans: { load: ChannelPlan; displacement: ChannelPlan }, context: StepContext): SineTest {
  const pair = aligned([openEvenChannel(plans.load, context), openEvenChannel(plans.displacement, context)]);
  return analyseSineTest(pair.samples[0]!, pair.samples[1]!, requireRate(pair, 'A sine test'));
}
