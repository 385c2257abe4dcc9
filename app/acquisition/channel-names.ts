import type { Instrument } from './instrument.ts';
import type { Channel } from './protocol.ts';

interface Source {
  instrument: Pick<Instrument, 'name' | 'channelNames'>;
  channels: readonly Channel[] | undefined;
}

/**
 * A different name for every channel of every instrument. Where two instruments use one name, both put their own before
 * it, so that which of them was connected first never decides which one a gauge reads.
 */
export function distinctNames(sources: readonly Source[]): string[][] {
  const wanted = sources.map(({ instrument, channels = [] }) =>
    channels.map(({ name }, index) => instrument.channelNames[index] || name),
  );
  const taken = new Set<string>();
  return wanted.map((names, source) =>
    names.map((name) => {
      const shared = wanted.some((others, other) => other !== source && others.includes(name));
      const base = shared ? `${sources[source]!.instrument.name} ${name}` : name;
      let distinct = base;
      for (let copy = 2; taken.has(distinct); copy++) distinct = `${base} (${copy})`;
      taken.add(distinct);
      return distinct;
    }),
  );
}
