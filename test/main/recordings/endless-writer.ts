// Writes 0, 1, 2 … into the recording folder given, and prints each length that it has flushed, until it can't go on.
import { writeSync } from 'node:fs';
import { RecordingWriter } from '#main/recordings/recording-writer.ts';

const [folder, mode] = process.argv.slice(2);
const writer = new RecordingWriter(folder, {
  name: 'Run',
  source: { kind: 'generated', name: 'Test' },
  live: mode === 'live',
});
const clock = writer.addClock();
const channel = writer.addChannel({ name: 'Count', unit: '', sampleRate: 1, clock });
try {
  for (;;) {
    const values = Float64Array.from({ length: 3001 }, (_, index) => channel.length + index);
    channel.append(values);
    clock.append(values);
    await writer.flush();
    writeSync(1, `${channel.length}\n`);
  }
} catch (error) {
  console.error(error.message);
  await writer.finish().catch(() => undefined);
}
