import { type RunSettings, transducerRoles } from '#app/campaign/run.ts';
import type { Mapping } from './mapping.ts';
import { gaugeUse } from './match-channels.ts';

const folded = (name: string): string =>
  ` ${name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_.-]+/g, ' ')} `;

/** The one set-up whose name stands in a file's, as `Paved` does in `A2_paved`. */
export function setUpNamedBy(fileName: string, awaited: readonly RunSettings[]): RunSettings | undefined {
  const named = awaited.filter(({ name }) => folded(fileName).includes(folded(name)));
  return named.find(({ name }) => folded(name) === folded(fileName)) ?? (named.length === 1 ? named[0] : undefined);
}

/** A mapping with the kind and the channels of a planned run, for those that the user has not chosen. */
export function mappingAsPlanned(mapping: Mapping, planned: RunSettings | undefined): Mapping {
  if (!planned) return mapping;
  const before: Mapping['channels'] = [
    ...planned.gaugeChannels.flatMap(({ gauge, channel, unit }) =>
      channel === null ? [] : { name: channel, use: gaugeUse({ name: gauge }), unit },
    ),
    ...transducerRoles.flatMap((use) =>
      planned[use] ? { name: planned[use].channel, use, unit: planned[use].unit } : [],
    ),
  ];
  const free = before.filter(({ name, use }) => !mapping.channels.some((own) => own.name === name || own.use === use));
  return { ...mapping, kind: planned.kind, channels: [...mapping.channels, ...free] };
}
