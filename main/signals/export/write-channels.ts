import { writeFile } from 'node:fs/promises';
import { statisticsOf } from '#app/analysis/steps/measure-channel.ts';
import type { ExportFormat } from '#app/recordings/export-settings.ts';
import type { Samples } from '#app/recordings/recording.ts';
import { scaled } from '#app/recordings/samples.ts';
import type { TimeBase } from '#app/signals/time-base.ts';
import { DisplayUnits } from '#app/units/display-units.ts';
import type { Kind, UnitSystem } from '#app/units/kinds.ts';
import type { Progress } from '#main/base/call.ts';
import type { ExportChannel } from './export-channel.ts';
import { exporters } from './export-recording.ts';

export interface FileTarget {
  path: string;
  format: ExportFormat;
  units: UnitSystem;
}

/** Samples in SI as a channel to export. Those of no `kind` stay in the unit of their plan. */
export function inShownUnit(
  { name, kind, plan }: { name: string; kind: Kind | undefined; plan?: { unit: string } },
  values: Samples,
  timeBase: TimeBase,
  system: UnitSystem,
): ExportChannel {
  const units = new DisplayUnits(system);
  const [unit, samples] = kind ? [units.label(kind), scaled(values, units.fromSi(1, kind))] : [plan!.unit, values];
  const { min = null, max = null, mean = null, missing = samples.length } = statisticsOf(samples) ?? {};
  return { name, unit, samples, ...timeBase, length: samples.length, min, max, mean, missing };
}

/** Gives what the file's reader should know. */
export async function writeChannels(
  { path, format }: FileTarget,
  channels: readonly ExportChannel[],
  progress: Progress,
): Promise<string[]> {
  const warnings: string[] = [];
  await writeFile(path, exporters[format](channels, { warn: (warning) => void warnings.push(warning), progress }));
  return warnings;
}
