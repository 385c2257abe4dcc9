import { max } from 'd3-array';
import { analyseTest, type AnalysisHost } from '#app/analysis/analyse-test.ts';
import type { GaugeCurves, GaugeKey } from '#app/analysis/curves.ts';
import type { JudgedTest } from '#app/verdict/result.ts';
import type { RunStep } from '#app/analysis/steps/steps.ts';
import type { Test } from '#app/campaign/test.ts';
import { curvesOf } from '#app/fatigue/stress/gauge-fatigue.ts';
import type { RecordingInfo } from '#app/recordings/recording.ts';
import { DisplayUnits } from '#app/units/display-units.ts';
import type { UnitSystem } from '#app/units/kinds.ts';
import { judgeTest } from '#app/verdict/judge.ts';
import type { Call } from '#main/base/call.ts';
import type { ServiceContext } from '#main/context/context.ts';
import { stampOfFiles } from '#main/recordings/found-damage.ts';
import { openRecording } from '#main/recordings/open-recording.ts';
import { StepQueue } from './step-queue.ts';
import type { StepOutcome } from './tasks.ts';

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

  async analyse(test: Test, call: Call, system: UnitSystem = 'si'): Promise<JudgedTest> {
    return judgeTest(test, await analyseTest(test, this.hostFor(call), new DisplayUnits(system)));
  }

  async curves(test: Test, keys: readonly GaugeKey[], withSpectra: boolean, call: Call): Promise<GaugeCurves[]> {
    const host = this.hostFor(call);
    const { runs } = await analyseTest(test, host);
    const curves = keys.map(async (key) => {
      const run = runs.find(({ id }) => id === key.runId);
      const gauge = run?.kind === 'dynamic' && run.gauges.find((each) => each.name === key.gauge);
      if (!gauge) return [];
      const spectrum = withSpectra ? (await host.step('measureWithSpectrum', gauge.plan)).spectrum : undefined;
      return { ...key, fatigue: curvesOf(gauge.fatigue), spectrum };
    });
    return (await Promise.all(curves)).flat();
  }

  private hostFor({ signal, progress }: Call): AnalysisHost {
    const { workspace, stepCache } = this.context;
    const queue = new StepQueue(this.context, signal);
    // A recording keeps its id when it is damaged or mended.
    const copies = new Map<string, string>();
    const infos = new Map<string, RecordingInfo>();
    const recordingInfo = (id: string): RecordingInfo => {
      if (infos.has(id)) return infos.get(id)!;
      const info = this.recordingInfo(id);
      infos.set(id, info);
      copies.set(id, `${id} ${stampOfFiles(workspace.recordingFolder(id))}`);
      queue.longestChannel = Math.max(queue.longestChannel, max(info.channels, ({ length }) => length) ?? 0);
      return info;
    };
    // The run names the damage even if the gauge that met it is left out.
    const outputOf = (outcome: unknown): unknown => {
      const { output, warnings } = outcome as StepOutcome;
      for (const [id, met] of warnings) {
        const info = infos.get(id);
        if (info) info.warnings = [...new Set([...info.warnings, ...met])];
      }
      return output;
    };
    const asked = new Map<string, Promise<unknown>>();
    const step: RunStep = (name, input, stepProgress) => {
      let lasts = true;
      const key = JSON.stringify([name, input], (field, value: string) => {
        if (field !== 'recordingId') return value;
        lasts &&= infos.get(value)?.state === 'complete';
        return copies.get(value);
      });
      if (!asked.has(key))
        asked.set(
          key,
          stepCache.remember(key, () => queue.run({ name, input }, stepProgress), lasts),
        );
      return asked.get(key)!.then((outcome) => (stepProgress?.(1), outputOf(outcome))) as never;
    };
    return { recordingInfo, step, progress };
  }
}
