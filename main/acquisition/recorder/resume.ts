import type { CountNote, EnduranceWatch } from '#app/acquisition/endurance/endurance-watch.ts';
import type { Channel } from '#app/acquisition/protocol.ts';
import { UserError } from '#app/errors/user-error.ts';
import { rangeBetween } from '#app/signals/time-base.ts';
import { listedInQuotes } from '#app/text/words.ts';
import { readManifest } from '#main/recordings/manifest.ts';
import { openRecording } from '#main/recordings/open-recording.ts';
import type { RecordingHeader } from '#main/recordings/recording-writer.ts';

const BLOCK_LENGTH = 65_536;

/** Where a recording had got to. */
export interface Resumption {
  /** When its first sample was taken, in milliseconds since 1970. */
  origin: number;
  count: CountNote | undefined;
}

const titleOf = ({ name, unit }: Channel): string => (unit ? `${name} (${unit})` : name);

/** Refuses, before anything is changed, unless these tracks can go on with the recording in `folder`. */
export function checkResumption(
  folder: string,
  header: RecordingHeader,
  tracks: readonly (readonly Channel[])[],
): Resumption {
  const { name, source, keeps, channels, origin, createdAt, count } = readManifest(folder);
  const refuse = (reason: string): UserError => new UserError(`"${name}" cannot be resumed: ${reason}`, 'conflict');
  if (source.kind !== header.source.kind || channels.some(({ clock }) => clock === undefined)) {
    throw refuse('it was not recorded in this way. Choose another name.');
  }
  if (keeps !== header.keeps)
    throw refuse(`it keeps ${keeps ? 'only peaks' : 'all samples'}. Keep the same, or choose another name.`);
  const signature = (groups: Iterable<readonly Channel[]>): string =>
    JSON.stringify([...groups].map((group) => group.map(titleOf).sort()).sort());
  if (channels.length > 0 && signature(Map.groupBy(channels, ({ clock }) => clock).values()) !== signature(tracks)) {
    const [stored, present] = [channels, tracks.flat()].map((each) => listedInQuotes(each.map(titleOf), 30));
    throw refuse(`its channels are ${stored}, and those connected are ${present}. Connect the same instruments.`);
  }
  return { origin: origin ?? Date.parse(createdAt), count };
}

/** The time of each channel's last row. */
export function lastTimes(folder: string): Map<string, number | undefined> {
  const recording = openRecording(folder);
  return new Map(
    recording.info.channels.map(({ name, length }, index) => [
      name,
      length > 0 ? recording.times(index)!.read(length - 1, 1)[0] : undefined,
    ]),
  );
}

/** The count is noted less often than rows are written, so those since then are counted again. */
export function catchUp(folder: string, watch: EnduranceWatch, cycleChannel: string, from: number): void {
  const recording = openRecording(folder);
  const index = recording.info.channels.findIndex(({ name }) => name === cycleChannel);
  if (index < 0) return;
  const [samples, times] = [recording.samples(index), recording.times(index)!];
  const { start } = rangeBetween({ sampleRate: 1, times }, times.length, from, undefined);
  for (let row = start; row < times.length; row += BLOCK_LENGTH) {
    watch.catchUp(times.read(row, BLOCK_LENGTH), samples.read(row, BLOCK_LENGTH));
  }
}
