import type { PairsRequest, SignalRequest, TraceRequest, View } from '#app/api/recordings.ts';
import type { ChannelPlan } from '#app/campaign/channels/channel-plan.ts';
import { openChannel, openSignal } from '#app/campaign/channels/open-channel.ts';
import { signalPlan, storedSource } from '#app/campaign/run-signal.ts';
import type { PlottableRecording } from '#app/recordings/pyramid.ts';
import type { SignalMeasures } from '#app/signals/measure-signal.ts';
import { outlinedPyramid, type Outline } from '#app/signals/outline.ts';
import type { Pairs } from '#app/signals/pairs.ts';
import type { Period } from '#app/signals/time-base.ts';
import { traceOf, type Trace } from '#app/signals/trace.ts';
import type { Call } from '#main/base/call.ts';
import { StepCache } from '#main/base/step-cache.ts';
import type { ServiceContext } from '#main/context/context.ts';
import { openRecording } from '#main/recordings/open-recording.ts';
import { runOf, testsOf } from '#main/workspace/test-store.ts';
import * as tasks from './tasks.ts';

/** Holds the outline of a processed channel of two thousand million samples. */
const CACHE_BYTES = 128 * 2 ** 20;
/** A channel of up to this many samples takes about as long to go through as a view does, and needs no worker. */
const QUICK_LENGTH = 200_000;

interface OpenedSignal {
  folder: string;
  recording: PlottableRecording;
  plan: ChannelPlan;
}

/**
 * Gives a window the points to plot. A view reads about as much whatever the recording's size, so it is answered here
 * and never queues behind an analysis. Whatever takes a long pass runs once, on a worker.
 */
export class SignalViewer {
  private readonly context: Pick<ServiceContext, 'workspace' | 'workers'>;
  private readonly cache = new StepCache({ capacity: CACHE_BYTES });

  constructor(context: Pick<ServiceContext, 'workspace' | 'workers'>) {
    this.context = context;
  }

  readings(id: string, channel: number, sampleRate: number | undefined, { span, columns }: View): Trace {
    const recording = openRecording(this.context.workspace.recordingFolder(id));
    return traceOf(storedSource(recording, channel, sampleRate), span, columns);
  }

  async trace({ processed, span, columns, ...request }: TraceRequest, call: Call): Promise<Trace> {
    const { folder, recording, plan: ofRun } = this.open(request);
    const plan = processed ? ofRun : { ...ofRun, processing: {} };
    const source = storedSource(recording, plan.index, plan.sampleRate);
    if (processed || plan.calculation) {
      const outline = (await this.once('outlineSignal', { folder, recording, plan }, call)) as Outline;
      const values = outlinedPyramid(openSignal(recording, plan, outline.corrections), plan.length, outline);
      return traceOf({ ...source, values }, span, columns);
    }
    const { convert } = openChannel(recording, plan);
    const { x, y } = traceOf(source, span, columns);
    return { x, y: y.map((reading) => convert(reading)) };
  }

  measures(request: SignalRequest, call: Call): Promise<SignalMeasures> {
    return this.once('measureRunSignal', this.open(request), call) as Promise<SignalMeasures>;
  }

  pairs({ against, span, ...request }: PairsRequest, call: Call): Promise<Pairs> {
    const [{ folder, plan }, other] = [this.open(request), this.open({ ...request, signal: against })];
    return this.context.workers.run('signals', 'pairSignals', { folder, plan, against: other.plan, span }, call);
  }

  drives({ shortestStop, ...request }: SignalRequest & { shortestStop: number }, call: Call): Promise<Period[]> {
    const { folder, plan } = this.open(request);
    return this.context.workers.run('signals', 'findRunDrives', { folder, plan, shortestStop }, call);
  }

  private open({ testId, runId, signal }: SignalRequest): OpenedSignal {
    const { workspace } = this.context;
    const test = testsOf(workspace).get(testId);
    const run = runOf(test, runId);
    const folder = workspace.recordingFolder(run.recordingId);
    const recording = openRecording(folder);
    return { folder, recording, plan: signalPlan(test, run, signal, recording.info) };
  }

  private once(
    task: 'outlineSignal' | 'measureRunSignal',
    { folder, plan }: OpenedSignal,
    call: Call,
  ): Promise<unknown> {
    return this.cache.remember(JSON.stringify([task, plan]), async () =>
      plan.length <= QUICK_LENGTH
        ? tasks[task]({ folder, plan }, call.progress)
        : this.context.workers.run('signals', task, { folder, plan }, call),
    );
  }
}
