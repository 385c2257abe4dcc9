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
  signal: RunSignal;
  /** Left out for a channel that the run does not use, which has only its raw readings. */
  kind?: Kind;
  /** The recorded or calculated channel that it reads. */
  source: { name: string; unit: string };
  /** Its place in the recording. Undefined for a calculated channel, and for one that the recording lacks. */
  channel: number | undefined;
}

export const gaugeKey = (name: string): string => `gauge ${name}`;

export function signalKey(signal: RunSignal): string {
  return 'gauge' in signal ? gaugeKey(signal.gauge) : 'role' in signal ? signal.role : `channel ${signal.channel}`;
}

/** The run's gauges, then its transducers, then the other channels of the recording and of the test. */
export function signalsOf(test: Test, run: Run, { channels }: RecordingInfo): ListedSignal[] {
  const all = [...channels, ...(test.calculated ?? [])];
  const listed = (name: string, signal: RunSignal, source: string, kind?: Kind): ListedSignal => {
    const place = channels.findIndex((channel) => channel.name === source);
    const unit = all.find((channel) => channel.name === source)?.unit ?? '';
    return {
      key: signalKey(signal),
      name,
      signal,
      kind,
      source: { name: source, unit },
      channel: place < 0 ? undefined : place,
    };
  };
  const gauges = test.gauges.flatMap((gauge) => {
    const channel = channelNameOf(run, gauge);
    return channel === null ? [] : listed(gauge.name, { gauge: gauge.name }, channel, 'stress');
  });
  const transducers = transducerRoles.flatMap((role) =>
    run[role] ? listed(sentence(role), { role }, run[role].channel, transducerKinds[role]) : [],
  );
  const used = new Set([...gauges, ...transducers].map(({ source }) => source.name));
  const others = [...new Set(all.map(({ name }) => name))].filter((name) => !used.has(name));
  return [...gauges, ...transducers, ...others.map((name) => listed(name, { channel: name }, name))];
}
