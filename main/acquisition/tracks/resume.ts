import { max } from 'd3-array';
import { countedChannels, type CountNote, EnduranceWatch } from '#app/acquisition/endurance/endurance-watch.ts';
import type { EndurancePlan } from '#app/acquisition/endurance/plan.ts';
import type { ZeroedChannel } from '#app/acquisition/live-view.ts';
import type { Channel } from '#app/acquisition/protocol.ts';
import { UserError } from '#app/errors/user-error.ts';
import { rangeBetween } from '#app/signals/time-base.ts';
import { listedInQuotes } from '#app/text/words.ts';
import { readManifest } from '#main/recordings/manifest.ts';
import { openRecording } from '#main/recordings/open-recording.ts';
import type { RecordingHeader } from '#main/recordings/recording-writer.ts';

const BLOCK_LENGTH = 65_536;
/** Enough for the cycles that give the starting rate. */
const FIRST_ROWS = 4 * BLOCK_LENGTH;

/** Where a recording had got to. */
export interface Resumption {
  /** When its first sample was taken, in milliseconds since 1970. */
  origin: number;
  /** The time of its last row. */
  end: number;
}

const titleOf = ({ name, unit }: Channel): string => (unit ? `${name} (${unit})` : name);

/** Refuses, before anything is changed, unless these tracks can go on with the recording in `folder`. */
export function checkResumption(
  folder: string,
  header: RecordingHeader,
  tracks: readonly (readonly Channel[])[],
): Resumption {
  const { name, source, keeps, channels, origin, createdAt } = readManifest(folder);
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
  return { origin: origin ?? Date.parse(createdAt), end: max(lastTimes(folder).values(), (time) => time) ?? 0 };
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

/** Workspaces of format 2 noted only the number. The size of a cycle and the starting rate are found again from the first rows. */
function withState(
  folder: string,
  { cycleChannel, loadChannel, cycleRange }: EndurancePlan,
  note: CountNote,
): CountNote {
  const plan: EndurancePlan = { cycleChannel, loadChannel, cycleRange, keep: 'all', limits: [] };
  const [recording, { channels }] = [openRecording(folder), readManifest(folder)];
  const places = countedChannels(plan).map((name) => channels.findIndex((channel) => channel.name === name));
  if (places.some((place) => place < 0 || channels[place]!.clock !== channels[places[0]!]!.clock)) return note;
  const columns = places.map((place) => recording.samples(place).read(0, FIRST_ROWS));
  const rows = Math.min(...columns.map(({ length }) => length));
  const watch = new EnduranceWatch(
    plan,
    places.map((place) => channels[place]!),
  );
  watch.add({
    times: recording.times(places[0]!)!.read(0, rows),
    columns: columns.map((each) => each.subarray(0, rows)),
  });
  const state = watch.note!.state!;
  return { ...note, state: { ...state, count: { ...state.count, cycles: note.cycles } } };
}

/** Goes on from the recording's own count. That is noted less often than rows are written, so those since are counted again. */
export function resumedWatch(folder: string, plan: EndurancePlan, channels: readonly ZeroedChannel[]): EnduranceWatch {
  const { count } = readManifest(folder);
  const recording = openRecording(folder);
  const index = recording.info.channels.findIndex(({ name }) => name === plan.cycleChannel);
  if (!count || index < 0) return new EnduranceWatch(plan, channels, count);
  const watch = new EnduranceWatch(plan, channels, count.state ? count : withState(folder, plan, count));
  const [samples, times] = [recording.samples(index), recording.times(index)!];
  const { start } = rangeBetween({ sampleRate: 1, times }, times.length, count.time, undefined);
  for (let row = start; row < times.length; row += BLOCK_LENGTH) {
    watch.catchUp(times.read(row, BLOCK_LENGTH), samples.read(row, BLOCK_LENGTH));
  }
  return watch;
}
