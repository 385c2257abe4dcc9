import type { RunAnalysis, TestAnalysis } from '#app/analysis/result.ts';
import type { RunSignal } from '#app/campaign/run-signal.ts';
import type { Run, Traces } from '#app/campaign/run.ts';
import { signalKey, signalsOf } from '#app/campaign/signal-list.ts';
import type { Test } from '#app/campaign/test.ts';
import { remedyFor, UserError } from '#app/errors/user-error.ts';
import type { Plot } from '#app/presentation/plot.ts';
import type { DrawnTraces } from '#app/report/campaign/trace-blocks.ts';
import { printedTime } from '#app/views/signals/printed-time.ts';
import {
  analysedSpan,
  describeTraces,
  type Lane,
  laneOf,
  pairPlot,
  spanOfTraces,
  stackedPlots,
} from '#app/views/signals/stacked-plots.ts';
import type { Call } from '#main/base/call.ts';
import type { ServiceContext } from '#main/context/context.ts';

/** About the dots across a printed chart that can be told apart. */
const COLUMNS = 800;

async function draw(
  context: ServiceContext,
  test: Test,
  run: Run,
  result: RunAnalysis,
  traces: Traces,
  { signal }: Call,
): Promise<DrawnTraces> {
  const listed = signalsOf(test, run, await context.call('recordings.get', { id: run.recordingId }));
  const [request, chosen] = [{ testId: test.id, runId: run.id }, spanOfTraces(traces, result) ?? analysedSpan(result)];
  const { span, guides, notes = [] } = chosen ? printedTime(result, chosen) : {};
  const notDrawn = (cause: string): string => `Not drawn, of "${run.name}": ${cause}`;
  if (chosen && !span)
    return {
      plots: [],
      isStacked: false,
      notes: [notDrawn(`${describeTraces(traces)}. The run analyses none of that time`), ...notes],
    };
  function laneFor(wanted: RunSignal): Lane {
    const found =
      listed.find(({ key }) => key === signalKey(wanted)) ??
      listed.find(({ source }) => 'channel' in wanted && source.name === wanted.channel);
    if (!found) throw new UserError(`The run has no ${signalKey(wanted)}`);
    return laneOf(found, result);
  }
  async function plotOf(wanted: RunSignal): Promise<Plot> {
    const [lane, across] = [laneFor(wanted), traces.against && laneFor(traces.against)];
    const asked = { ...request, signal: lane.signal, span };
    if (across)
      return pairPlot(
        lane,
        across,
        await context.call('recordings.pairs', { ...asked, against: across.signal }, { signal }),
      );
    const trace = await context.call('recordings.trace', { ...asked, processed: true, columns: COLUMNS }, { signal });
    return { ...stackedPlots([{ ...lane, trace }], span)[0]!, guides };
  }
  const outcomes = await Promise.all(traces.signals.map((wanted) => plotOf(wanted).catch(remedyFor)));
  const drawn = outcomes.filter((outcome) => typeof outcome !== 'string');
  const titled = (plot: Plot): Plot => ({
    ...plot,
    title: plot.title === plot.y.title ? run.name : `${run.name}, ${plot.title}`,
  });
  return {
    plots: drawn.map(titled),
    isStacked: !traces.against,
    notes: [
      ...(drawn.length > 0 ? notes : []),
      ...new Set(outcomes.filter((outcome) => typeof outcome === 'string').map(notDrawn)),
    ],
  };
}

/** The traces of every run that has results, from the same commands as the Signals tab. */
export function gatherTraces(
  context: ServiceContext,
  test: Test,
  { runs }: TestAnalysis,
  call: Call,
): Promise<DrawnTraces[]> {
  return Promise.all(
    runs.flatMap((result) => {
      const run = test.runs.find(({ id }) => id === result.id)!;
      return (run.traces ?? []).map((traces) => draw(context, test, run, result, traces, call));
    }),
  );
}
