import { blocksOf } from '#app/recordings/samples.ts';
import { forgetDamage } from './found-damage.ts';
import { openRecording } from './open-recording.ts';

/** Reads every chunk against its checksum, and says what is damaged. `onProgress` gets the share done, from 0 to 1. */
export function verifyRecording(folder: string, onProgress?: (share: number) => void): string[] {
  const recording = openRecording(folder);
  const { channels, warnings } = recording.info;
  const known = warnings.length;
  const series = new Set(
    channels.flatMap((_, index) => [recording.samples(index), recording.times(index) ?? []].flat()),
  );
  const total = [...series].reduce((sum, { length }) => sum + length, 0);
  let done = 0;
  for (const samples of series) {
    for (const block of blocksOf(samples)) {
      done += block.length;
      onProgress?.(done / total);
    }
  }
  if (warnings.length === known) forgetDamage(folder);
  return warnings.slice(known);
}
