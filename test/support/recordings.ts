import { join } from 'node:path';
import { RecordingWriter } from '#main/recordings/recording-writer.ts';
import { scratchFolder } from './scratch.ts';

/** Stores channels of `{ name, unit, sampleRate, values, times }` as a recording, and gives its folder. */
export async function storeRecording(channels, folder = join(scratchFolder(), 'run')) {
  const writer = new RecordingWriter(folder, { name: 'Run', source: { kind: 'generated', name: 'Test' } });
  for (const [index, { values, times, ...description }] of channels.entries()) {
    const clock = times && writer.addClock();
    clock?.append(times);
    writer.addChannel({ name: `CH${index + 1}`, unit: 'µε', sampleRate: 100, clock, ...description }).append(values);
  }
  await writer.finish();
  return folder;
}
