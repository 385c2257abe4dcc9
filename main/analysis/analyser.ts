import { availableParallelism } from 'node:os';
import { max } from 'd3-array';
import pLimit from 'p-limit';
import { analyseTest } from '#app/analysis/analyse-test.ts';
import type { JudgedTest } from '#app/verdict/result.ts';
import type { RunStep } from '#app/analysis/steps/steps.ts';
import type { Test } from '#app/campaign/test.ts';
import type { RecordingInfo } from '#app/recordings/recording.ts';
import { DisplayUnits } from '#app/units/display-units.ts';
import type { UnitSystem } from '#app/units/kinds.ts';
import { judgeTest } from '#app/verdict/judge.ts';
import type { Call } from '#main/base/call.ts';
import type { ServiceContext } from '#main/context/context.ts';
import { recordingStamp } from '#main/recordings/found-damage.ts';
import { openRecording } from '#main/recordings/open-recording.ts';
import type { StepOutcome } from './tasks.ts';

/** A few at a time, so that a zoom or an import never queues behind hundreds. Each busy thread takes about 60 MB. */
const STEPS_AT_ONCE = Math.min(3, Math.max(2, availableParallelism()));

/** Samples in a channel. A shorter step is left to finish when cancelled: that is quicker than a new thread. */
const WORTH_INTERRUPTING = 1_000_000;

type Context = Pick<ServiceContext, 'workspace' | 'workers' | 'stepCache'>;

/** Analyses the tests of one workspace on its worker threads, and remembers each step. */
export class Analyser {
  private readonly context: Context;

  constructor(context: Context) {
    this.context = context;
  }

  recordingInfo(id: string): RecordingInfo {
    return openRecording(this.context.workspace.recordingFolder(id)).info;
  }

  async analyse(test: Test, { signal, progress }: Call, system: UnitSystem = 'si'): Promise<JudgedTest> {
    const { workers, workspace, stepCache } = this.context;
    const inTurn = pLimit(STEPS_AT_ONCE);
    let longestChannel = 0;
    // A recording keeps its id when it is damaged or mended.
    const copies = new Map<string, string>();
    const infos: RecordingInfo[] = [];
    const recordingInfo = (id: string): RecordingInfo => {
      const info = this.recordingInfo(id);
      infos.push(info);
      copies.set(id, `${id} ${recordingStamp(workspace.recordingFolder(id))}`);
      longestChannel = Math.max(longestChannel, max(info.channels, ({ length }) => length) ?? 0);
      return info;
    };
    // The run names the damage even if the gauge that met it is left out.
    const outputOf = (outcome: unknown): unknown => {
      const { output, warnings } = outcome as StepOutcome;
      for (const [id, met] of warnings)
        for (const info of infos) if (info.id === id) info.warnings = [...new Set([...info.warnings, ...met])];
      return output;
    };
    const step: RunStep = (name, input, stepProgress) =>
      stepCache
        .remember(
          JSON.stringify([name, input], (key, value: string) => (key === 'recordingId' ? copies.get(value) : value)),
          () =>
            inTurn(() => {
              signal.throwIfAborted();
              const call = { progress: stepProgress, signal: longestChannel > WORTH_INTERRUPTING ? signal : undefined };
              return workers.run(
                'analysis',
                'runStep',
                { recordingsFolder: workspace.recordingsFolder, name, input },
                call,
              );
            }),
        )
        .then(outputOf) as never;
    return judgeTest(test, await analyseTest(test, { recordingInfo, step, progress }, new DisplayUnits(system)));
  }
}
