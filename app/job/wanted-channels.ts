import { sourcesOf } from '#app/campaign/calculated.ts';
import { channelNameOf } from '#app/campaign/channels/channel-name.ts';
import { readsGauges, transducerRoles, type RunSettings } from '#app/campaign/run.ts';
import type { Test } from '#app/campaign/test.ts';

/** The recorded channels that a run asks for by a gauge's or a transducer's own setting, or by their formulas. */
export function wantedChannels(test: Pick<Test, 'gauges' | 'calculated'>, run: RunSettings): string[] {
  const ofGauges = readsGauges(run.kind) ? test.gauges.map((gauge) => channelNameOf(run, gauge)) : [];
  return [...ofGauges, ...transducerRoles.map((role) => run[role]?.channel)].flatMap((name) =>
    typeof name === 'string' ? sourcesOf(test, name) : [],
  );
}
