import { channelNameOf } from '#app/campaign/channels/channel-name.ts';
import { readsGauges, transducerRoles, type RunSettings } from '#app/campaign/run.ts';
import type { Test } from '#app/campaign/test.ts';

/** The channels that a run asks for by a gauge's or a transducer's own setting. */
export function wantedChannels({ gauges }: Pick<Test, 'gauges'>, run: RunSettings): string[] {
  const ofGauges = readsGauges(run.kind) ? gauges.map((gauge) => channelNameOf(run, gauge)) : [];
  return [...ofGauges, ...transducerRoles.map((role) => run[role]?.channel)].filter((name) => typeof name === 'string');
}
