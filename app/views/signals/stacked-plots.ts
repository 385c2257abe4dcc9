import { bisectLeft, bisectRight } from 'd3-array';
import type { RunAnalysis } from '#app/analysis/result.ts';
import type { RunSignal } from '#app/campaign/run-signal.ts';
import type { Traces } from '#app/campaign/run.ts';
import type { ListedSignal } from '#app/campaign/signal-list.ts';
import type { Axis, Plot, Span } from '#app/presentation/plot.ts';
import type { Pairs } from '#app/signals/pairs.ts';
import type { Trace } from '#app/signals/trace.ts';
import { listed } from '#app/text/words.ts';
import { formatPlain } from '#app/units/format-number.ts';
import { isTotalStress } from '#app/views/runs/names.ts';

/** One of several signals that are drawn together. */
export interface Lane {
  name: string;
  signal: RunSignal;
  axis: Axis;
  /** Added to every value. */
  baseline: number;
}

/** A gauge is drawn as total stress where that is known. One that is left out has only its readings. */
export function laneOf({ name, signal, kind, source }: ListedSignal, result: RunAnalysis): Lane {
  const gauge = 'gauge' in signal ? result.gauges.find((measured) => measured.name === name) : undefined;
  if (gauge) {
    const title = isTotalStress(result) ? 'Total stress' : 'Dynamic stress';
    return { name: `Gauge ${name}`, signal, axis: { title, kind }, baseline: gauge.baseline };
  }
  if ('role' in signal) return { name, signal, axis: { title: name, kind }, baseline: 0 };
  const axis = { title: source.unit ? `Reading (${source.unit})` : 'Reading' };
  return { name: kind ? `Gauge ${name}, not analysed` : name, signal: { channel: source.name }, axis, baseline: 0 };
}

/** From the first analysed sample to the last. Undefined without a time base. */
export function analysedSpan({ parts }: RunAnalysis): Span | undefined {
  return parts[0] && { min: parts[0].start, max: parts.at(-1)!.end };
}

const raised = (values: Float64Array, { baseline }: Lane): Float64Array => values.map((value) => value + baseline);

/** A plot for each signal, all over the same span. */
export function stackedPlots(lanes: readonly (Lane & { trace: Trace | undefined })[], span: Span | undefined): Plot[] {
  const x: Axis = span ? { title: 'Time', kind: 'time', ...span } : { title: 'Sample' };
  return lanes.map((lane, colour) => ({
    title: lane.name,
    x,
    y: lane.axis,
    series: lane.trace ? [{ name: lane.name, colour, x: lane.trace.x, y: raised(lane.trace.y, lane) }] : [],
  }));
}

export function pairPlot(up: Lane, across: Lane, pairs: Pairs | undefined): Plot {
  const axisOf = ({ name, axis }: Lane): Axis =>
    name === axis.title ? axis : { ...axis, title: `${name}: ${axis.title}` };
  const style = pairs?.isWhole ? 'line' : 'points';
  return {
    title: `${up.name} against ${across.name}`,
    x: axisOf(across),
    y: axisOf(up),
    series: pairs ? [{ name: up.name, style, x: raised(pairs.x, across), y: raised(pairs.y, up) }] : [],
  };
}

/** A whole signal, with each part that is to become a run in a colour of its own. */
export function partsPlot(
  lane: Lane,
  trace: Trace | undefined,
  parts: readonly { name: string; start?: number; end?: number }[],
): Plot {
  const { x = new Float64Array(), y = x } = trace ?? {};
  const values = raised(y, lane);
  const coloured = parts.map(({ name, start = 0, end = Infinity }, colour) => {
    const [first, last] = [bisectLeft(x, start), bisectRight(x, end)];
    return { name, colour, x: x.subarray(first, last), y: values.subarray(first, last) };
  });
  return {
    title: lane.name,
    x: { title: 'Time', kind: 'time', min: x[0], max: x.at(-1) },
    y: lane.axis,
    series: [...coloured, { name: 'In no run', colour: 'muted', x, y: values }],
  };
}

/** `101, 102, load, from 10 s to 20 s` */
export function describeTraces({ signals, against, window }: Traces): string {
  const nameOf = (signal: RunSignal): string =>
    'gauge' in signal ? signal.gauge : 'role' in signal ? signal.role : signal.channel;
  const names = listed(signals.map(nameOf)) + (against ? ` against ${nameOf(against)}` : '');
  return window
    ? `${names}, from ${formatPlain(window.start ?? 0)} s${window.end ? ` to ${formatPlain(window.end)} s` : ''}`
    : names;
}

/** Undefined for all of the run. */
export function spanOfTraces({ window }: Traces, result: RunAnalysis): Span | undefined {
  const whole = analysedSpan(result);
  return whole && window && { min: window.start ?? whole.min, max: window.end ?? whole.max };
}
