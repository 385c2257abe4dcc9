import type { Recorded } from '#app/recordings/recorded.ts';
import { readManifest, writeManifest } from './manifest.ts';

/** Gives a recording that was imported from a saved job what it knew before it was saved. */
export function restoreRecorded(
  folder: string,
  { marks = [], warnings = [], generated, peaksSampledAt }: Recorded,
): void {
  const manifest = readManifest(folder);
  writeManifest(folder, {
    ...manifest,
    marks,
    warnings: [...new Set([...warnings, ...manifest.warnings])],
    ...(generated && { source: { ...manifest.source, kind: 'generated' } }),
    ...(peaksSampledAt && {
      keeps: 'peaks',
      channels: manifest.channels.map((channel) => ({ ...channel, sampleRate: peaksSampledAt })),
    }),
  });
}
