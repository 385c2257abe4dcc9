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

export function runStep({ recordingsFolder, name, input }: StepTask, progress: Progress): unknown {
  const opened = new Map<string, Recording>();
  const recording = (id: string): Recording =>
    opened.get(id) ?? opened.set(id, openRecording(join(recordingsFolder, id))).get(id)!;
  return (steps[name] as (input: unknown, context: StepContext) => unknown)(input, { recording, progress });
}

declare module '#main/context/workers.ts' {
  interface TaskAreas {
    analysis: typeof import('./tasks.ts');
  }
}
