import type { Recording, Samples } from '#app/recordings/recording.ts';
import { shifted } from '#app/recordings/samples.ts';
import { evaluate } from '#app/signals/formula.ts';
import { sliceOf, timeBaseOf, timesOf } from '#app/signals/time-base.ts';
import { type Clocked, onClockOf } from './align.ts';
import type { ChannelPlan } from './channel-plan.ts';

/** A channel's readings in its own unit. A calculated one is worked out a block at a time, at the times of its fastest input. */
export function rawSamples(recording: Recording, { index, length, sampleRate, calculation }: ChannelPlan): Samples {
  if (!calculation) return sliceOf(recording.samples(index), { start: 0, end: length });
  const clocked = (at: number, zero = 0): Clocked => {
    const [samples, timeBase] = [shifted(recording.samples(at), -zero), timeBaseOf(recording, at, sampleRate)];
    const use = { channel: recording.info.channels[at]!.name };
    return { use, samples, timeBase, times: timesOf(timeBase, samples.length) };
  };
  const lead = clocked(index);
  const inputs = calculation.inputs.map((input) => onClockOf(lead, clocked(input.index, input.zero)));
  return {
    length,
    read(start, wanted) {
      const count = Math.max(0, Math.min(wanted, length - start));
      return evaluate(
        calculation.term,
        inputs.map((samples) => samples.read(start, count)),
        count,
      );
    },
  };
}
