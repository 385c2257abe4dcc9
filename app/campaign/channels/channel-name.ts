import type { Run } from '#app/campaign/run.ts';
import type { Gauge } from '#app/gauges/gauge.ts';

/** The name of a gauge's channel in a run, or null when the gauge was not recorded in it. */
export function channelNameOf(run: Pick<Run, 'gaugeChannels' | 'leafAlone'>, gauge: Gauge): string | null {
  if (run.leafAlone !== undefined && run.leafAlone !== (gauge.leaf ?? run.leafAlone)) return null;
  const mapped = run.gaugeChannels.find((candidate) => candidate.gauge === gauge.name);
  return mapped ? mapped.channel : (gauge.channel ?? gauge.name);
}
