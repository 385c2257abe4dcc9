import { type RecordingHeader, RecordingWriter } from './recording-writer.ts';

/** Writes a table of readings, which has no time base, as a recording. */
export async function writeSteps(
  folder: string,
  header: RecordingHeader,
  channels: readonly { name: string; unit: string; values: readonly number[] }[],
): Promise<void> {
  const writer = new RecordingWriter(folder, header);
  try {
    for (const { name, unit, values } of channels) writer.addChannel({ name, unit, sampleRate: null }).append(values);
  } catch (error) {
    writer.discard();
    throw error;
  }
  await writer.finish();
}
