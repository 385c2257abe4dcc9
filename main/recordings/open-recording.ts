import { basename } from 'node:path';
import { UserError } from '#app/errors/user-error.ts';
import type { PlottableRecording } from '#app/recordings/pyramid.ts';
import type { RecordingInfo } from '#app/recordings/recording.ts';
import { damageLog } from './found-damage.ts';
import { seriesFiles } from './layout.ts';
import { sharedManifest, totalsOf, type ManifestChannel } from './manifest.ts';
import { SeriesReader } from './series-reader.ts';
import { hasLiveWriter } from './writer-claim.ts';

/** Gathers damaged stretches into one warning for each series, however many there are and however often they are read. */
function damageReporter(warnings: string[], subject: string): (start: number, end: number) => void {
  const stretches = new Map<number, number>();
  let place: number | undefined;
  let total = 0;
  let first = Infinity;
  return (start, end) => {
    total += end - start - (stretches.get(start) ?? 0);
    stretches.set(start, end - start);
    first = Math.min(first, start);
    place ??= warnings.length;
    warnings[place] =
      `${subject}: ${total} samples, the first at number ${first + 1}, are damaged on disk and count as missing. ` +
      'Restore a backup or import the file again.';
  };
}

/**
 * The recording as it is now: open it again to see what a live writer has added. There is nothing to close.
 * Damage found while reading is added to `info.warnings`. A sample over range reads as NaN, or as ±∞ if it is kept.
 */
export function openRecording(folder: string, { keepsOverRange = false } = {}): PlottableRecording {
  // Asked first, so that a writer which finishes in between is not taken for dead.
  const live = hasLiveWriter(folder);
  const manifest = sharedManifest(folder);
  const { name, createdAt, finished, source, channels, marks, keeps, count, stoppedBy, settled } = manifest;
  const warnings = [...manifest.warnings];
  const unfinishedState = live ? 'recording' : 'interrupted';
  const info: RecordingInfo = {
    id: basename(folder),
    name,
    createdAt,
    state: finished ? 'complete' : unfinishedState,
    source,
    ...(keeps && { keeps }),
    ...(count && { cycles: count.cycles }),
    ...(stoppedBy && { stoppedBy }),
    channels: channels.map((channel) => ({
      name: channel.name,
      unit: channel.unit,
      sampleRate: channel.sampleRate,
      ...(channel.start && { start: channel.start }),
      timed: channel.clock !== undefined,
      ...(channel.totals ?? totalsOf(folder, channel, settled)),
    })),
    marks,
    warnings,
  };

  const channelAt = (index: number): ManifestChannel => {
    const channel = channels[index];
    if (!channel) throw new UserError(`Recording "${name}" has no channel number ${index + 1}.`, 'not-found');
    return channel;
  };
  const logDamage = damageLog(folder);
  const readers = new Map<string, SeriesReader>();
  const reader = (series: number, channel: number, subject: string): SeriesReader => {
    const { length } = info.channels[channel]!;
    const key = `${series} ${length}`;
    if (!readers.has(key)) {
      const report = damageReporter(warnings, subject);
      const onDamage = (start: number, end: number): void => {
        report(start, end);
        logDamage(`series ${series}, from sample ${start + 1}`);
      };
      readers.set(key, new SeriesReader(seriesFiles(folder, series), length, onDamage, keepsOverRange));
    }
    return readers.get(key)!;
  };
  const samples = (index: number): SeriesReader =>
    reader(channelAt(index).series, index, `Channel "${channelAt(index).name}" of "${name}"`);
  const times = (index: number): SeriesReader | undefined => {
    const { clock } = channelAt(index);
    return clock === undefined ? undefined : reader(clock, index, `The times of "${name}"`);
  };
  return {
    info,
    samples,
    times,
    pyramid: (index) => samples(index).pyramid(),
    timePyramid: (index) => times(index)?.pyramid(),
  };
}
