import { type Recorded, trueTitle } from '#app/recordings/recorded.ts';
import { readManifest, writeManifest } from './manifest.ts';

/** Gives a recording that was imported from a saved job what it knew before it was saved. */
export function restoreRecorded(folder: string, recorded: Recorded): void {
  const { marks = [], warnings = [], generated, peaksSampledAt } = recorded;
  const manifest = readManifest(folder);
  writeManifest(folder, {
    ...manifest,
    marks,
    warnings: [...new Set([...warnings, ...manifest.warnings])],
    ...(generated && { source: { ...manifest.source, kind: 'generated' } }),
    ...(peaksSampledAt && { keeps: 'peaks' }),
    channels: manifest.channels.map((channel) => ({
      ...channel,
      ...trueTitle(recorded, channel.name),
      sampleRate: peaksSampledAt ?? channel.sampleRate,
    })),
  });
}
