import { channelNameOf } from '#app/campaign/channels/channel-name.ts';
import type { RecordingInfo } from '#app/recordings/recording.ts';
import { sentence } from '#app/text/words.ts';
import type { Kind } from '#app/units/kinds.ts';
import type { RunSignal } from './run-signal.ts';
import { transducerKinds, transducerRoles, type Run } from './run.ts';
import type { Test } from './test.ts';

/** Something of a run that can be plotted. */
export interface ListedSignal {
  key: string;
  name: string;
  /** Its place in the recording. Undefined when the recording has no channel of the name that the run gives. */
  channel: number | undefined;
  /** Absent for a channel that the run does not use, which has only its raw readings. */
  calibrated?: { signal: RunSignal; kind: Kind };
}

export const gaugeKey = (name: string): string => `gauge ${name}`;

/** The run's gauges, then its transducers, then the recording's other channels. */
export function signalsOf(test: Test, run: Run, { channels }: RecordingInfo): ListedSignal[] {
  const placeOf = (wanted: string): number | undefined => {
    const place = channels.findIndex(({ name }) => name === wanted);
    return place < 0 ? undefined : place;
  };
  const gauges = test.gauges.flatMap((gauge): ListedSignal[] => {
    const [{ name }, channel] = [gauge, channelNameOf(run, gauge)];
    const calibrated = { signal: { gauge: name }, kind: 'stress' } as const;
    return channel === null ? [] : [{ key: gaugeKey(name), name, channel: placeOf(channel), calibrated }];
  });
  const transducers = transducerRoles.flatMap((role): ListedSignal[] => {
    const name = sentence(role);
    const calibrated = { signal: { role }, kind: transducerKinds[role] };
    return run[role] ? [{ key: role, name, channel: placeOf(run[role].channel), calibrated }] : [];
  });
  const used = new Set([...gauges, ...transducers].map(({ channel }) => channel));
  const others = channels.map(({ name }, channel) => ({ key: `channel ${channel}`, name, channel }));
  return [...gauges, ...transducers, ...others.filter(({ channel }) => !used.has(channel))];
}
