import { join } from 'node:path';
import type { StepContext } from '#app/analysis/steps/step.ts';
import { steps, type StepName } from '#app/analysis/steps/steps.ts';
import type { Outcome } from '#app/api/messages.ts';
import type { Recording } from '#app/recordings/recording.ts';
import type { Progress } from '#main/base/call.ts';
import { outcomeOf } from '#main/base/failure.ts';
import { openRecording } from '#main/recordings/open-recording.ts';

export interface Step {
  name: StepName;
  input: unknown;
}

export interface StepOutcome {
  output: unknown;
  /** By recording, with the damage that the step has met. */
  warnings: [id: string, warnings: string[]][];
}

/** One after another. They share the recordings that they open, and what has been read of those. */
export async function runSteps(
  { recordingsFolder, batch }: { recordingsFolder: string; batch: Step[] },
  progress: Progress,
): Promise<Outcome<StepOutcome>[]> {
  const opened = new Map<string, Recording>();
  async function run({ name, input }: Step): Promise<StepOutcome> {
    const used = new Map<string, Recording>();
    function recording(id: string): Recording {
      if (!opened.has(id)) opened.set(id, openRecording(join(recordingsFolder, id)));
      return used.set(id, opened.get(id)!).get(id)!;
    }
    const output = await (steps[name] as (input: unknown, context: StepContext) => unknown)(input, {
      recording,
      progress,
    });
    return { output, warnings: [...used].map(([id, { info }]) => [id, info.warnings]) };
  }
  const outcomes: Outcome<StepOutcome>[] = [];
  for (const step of batch) outcomes.push(await outcomeOf(() => run(step)));
  return outcomes;
}

declare module '#main/context/workers.ts' {
  interface TaskAreas {
    analysis: typeof import('./tasks.ts');
  }
}
