import type { Gauge } from '#app/gauges/gauge.ts';
import { type Calculated, calculatedNamed } from './calculated.ts';
import { unusedRunName } from './edit-runs.ts';
import { type Run, transducerRoles } from './run.ts';
import type { Test } from './test.ts';

/** A calculated channel as it is edited. */
export interface CalculatedRow extends Calculated {
  /** Its name in the test. Left out for a new one. */
  was?: string;
  /** A gauge of the layout reads it. */
  isGauge: boolean;
}

const channelOf = ({ name, channel = name }: Gauge): string => channel;

export function calculatedRows({ calculated = [], gauges }: Test): CalculatedRow[] {
  return calculated.map((each) => ({ ...each, was: each.name, isGauge: gauges.map(channelOf).includes(each.name) }));
}

/** What reads a renamed channel follows it. A gauge comes and goes with its tick. */
export function withCalculatedRows(test: Test, rows: readonly CalculatedRow[]): Test {
  const rowOf = (channel: string | null): CalculatedRow | undefined => rows.find(({ was }) => was === channel);
  const followed = <Reader extends { channel: string | null }>(reader: Reader): Reader => ({
    ...reader,
    channel: rowOf(reader.channel)?.name ?? reader.channel,
  });
  const kept = test.gauges.flatMap((gauge) => {
    if (!calculatedNamed(test, channelOf(gauge))) return gauge;
    const row = rowOf(channelOf(gauge));
    return row?.isGauge ? { ...gauge, channel: row.name === row.was ? gauge.channel : row.name } : [];
  });
  const added = rows
    .filter(({ name, isGauge }) => isGauge && !kept.map(channelOf).includes(name))
    .map(({ name }): Gauge => ({ name: unusedRunName(kept, name), channel: name, face: 'tension', baseline: 0 }));
  const runs = test.runs.map((run): Run => ({
    ...run,
    ...Object.fromEntries(transducerRoles.flatMap((role) => (run[role] ? [[role, followed(run[role])]] : []))),
    gaugeChannels: run.gaugeChannels.map(followed),
  }));
  const calculated = rows.map(({ name, formula, unit }) => ({ name, formula, unit }));
  return { ...test, calculated: rows.length > 0 ? calculated : undefined, gauges: [...kept, ...added], runs };
}
