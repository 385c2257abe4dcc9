import { join } from 'node:path';
import type { StepContext } from '#app/analysis/steps/step.ts';
import { steps, type StepName } from '#app/analysis/steps/steps.ts';
import type { Recording } from '#app/recordings/recording.ts';
import type { Progress } from '#main/base/call.ts';
import { openRecording } from '#main/recordings/open-recording.ts';

interface StepTask {
  recordingsFolder: string;
  name: StepName;
  input: unknown;
}

export interface StepOutcome {
  output: unknown;
  /** By recording, with the damage that the step has met. */
  warnings: [id: string, warnings: string[]][];
}

export async function runStep({ recordingsFolder, name, input }: StepTask, progress: Progress): Promise<StepOutcome> {
  const opened = new Map<string, Recording>();
  const recording = (id: string): Recording =>
    opened.get(id) ?? opened.set(id, openRecording(join(recordingsFolder, id))).get(id)!;
  const output = await (steps[name] as (input: unknown, context: StepContext) => unknown)(input, {
    recording,
    progress,
  });
  return { output, warnings: [...opened].map(([id, { info }]) => [id, info.warnings]) };
}

declare module '#main/context/workers.ts' {
  interface TaskAreas {
    analysis: typeof import('./tasks.ts');
  }
}
