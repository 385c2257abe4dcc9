import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { seededRandom } from '#app/numeric/seeded-random.ts';
import type { Progress } from '#main/base/call.ts';
import { ringDownRuns, sineRuns } from '#main/example/generate/air-runs.ts';
import { assemblyRuns, enduranceRuns, mainLeafRuns } from '#main/example/generate/example-runs.ts';
import { removeRecording } from '#main/recordings/recording-folders.ts';
import { RecordingWriter } from '#main/recordings/recording-writer.ts';

const SEED = 1991;

/** Writes those of the example's recordings that the workspace does not have yet. */
export async function writeExampleRecordings(recordingsFolder: string, progress: Progress): Promise<void> {
  const runs = [...assemblyRuns, ...mainLeafRuns, ...enduranceRuns, ...ringDownRuns, ...sineRuns];
  for (const [index, { id, settings, sampleRate, generate }] of runs.entries()) {
    const folder = join(recordingsFolder, id);
    if (existsSync(folder)) continue;
    removeRecording(folder);
    const source = { kind: 'generated', name: `Generated from the model, seed ${SEED + index}` } as const;
    const writer = new RecordingWriter(folder, { name: settings.name, source });
    for (const { name, unit, values } of generate(seededRandom(SEED + index))) {
      writer.addChannel({ name, unit, sampleRate }).append(values);
    }
    await writer.finish();
    progress((index + 1) / runs.length);
  }
}

declare module '#main/context/workers.ts' {
  interface TaskAreas {
    example: typeof import('./tasks.ts');
  }
}
