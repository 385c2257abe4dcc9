import { writeFile } from 'node:fs/promises';
import { UserError } from '#app/errors/user-error.ts';
import type { ExportFormat, ExportSettings } from '#app/recordings/export-settings.ts';
import type { Recording } from '#app/recordings/recording.ts';
import { timeBaseOf } from '#app/signals/time-base.ts';
import { listedInQuotes } from '#app/text/words.ts';
import type { Call } from '#main/base/call.ts';
import { writeWhole } from '#main/files/write-whole.ts';
import { openRecording } from '#main/recordings/open-recording.ts';
import { exportCsv } from './csv.ts';
import type { ExportChannel, Exporter } from './export-channel.ts';
import { exportRpc3 } from './rpc3.ts';

export const exporters: Record<ExportFormat, Exporter> = { csv: exportCsv, rpc3: exportRpc3 };

const stateWarnings = {
  complete: [],
  recording: ['The recording is still running. The file holds the samples so far.'],
  interrupted: ['The recording was interrupted. The file holds the samples that had been saved.'],
};

function chooseChannels(recording: Recording, { channels: wanted, sampleRate }: ExportSettings): ExportChannel[] {
  const { channels, name: title } = recording.info;
  const names = channels.map(({ name }) => name);
  const absent = wanted?.find((name) => !names.includes(name));
  if (absent !== undefined) {
    throw new UserError(`"${title}" has no channel "${absent}". It has ${listedInQuotes(names)}.`, 'not-found');
  }
  return (wanted?.map((name) => names.indexOf(name)) ?? [...names.keys()]).map((index) => ({
    ...channels[index]!,
    samples: recording.samples(index),
    start: undefined,
    ...timeBaseOf(recording, index, sampleRate),
  }));
}

interface ExportOptions extends Partial<Call> {
  keepsOverRange?: boolean;
  exporter?: Exporter;
  retitle?(channel: ExportChannel, index: number): Pick<ExportChannel, 'name' | 'unit'>;
}

/** Writes a recording's raw samples to a file, whole or not at all, and returns what its reader should know. */
export async function exportRecording(
  folder: string,
  path: string,
  settings: ExportSettings,
  {
    signal,
    progress = () => undefined,
    keepsOverRange,
    retitle,
    exporter = exporters[settings.format],
  }: ExportOptions = {},
): Promise<string[]> {
  const recording = openRecording(folder, { keepsOverRange });
  const warnings: string[] = [...stateWarnings[recording.info.state]];
  const warn = (warning: string): void => void warnings.push(warning);
  const channels = chooseChannels(recording, settings).map((channel, index) => ({
    ...channel,
    ...retitle?.(channel, index),
  }));
  const content = exporter(channels, { warn, progress });
  await writeWhole(path, (temporaryPath) => writeFile(temporaryPath, content, { signal }));
  return [...recording.info.warnings, ...warnings];
}
