import { basename, extname, join } from 'node:path';
import { Option, type Command } from 'commander';
import { parseInput } from '#app/errors/parse-input.ts';
import { UserError } from '#app/errors/user-error.ts';
import { exportFormats, exportSettingsSchema, type ExportFormat } from '#app/recordings/export-settings.ts';
import type { RecordingInfo } from '#app/recordings/recording.ts';
import { printJson, printWarnings, withProgress } from '#main/cli/output.ts';
import { stopRequested } from '#main/cli/stop-signal.ts';
import { workspaceOf, workspaceOption, type WorkspaceOption } from '#main/cli/workspace-option.ts';
import { listRecordings } from '#main/recordings/list-recordings.ts';
import { recordingFolders } from '#main/recordings/recording-folders.ts';
import { exportRecording } from '#main/signals/export/export-recording.ts';

const MOST_LISTED = 20;

interface ExportOptions extends WorkspaceOption {
  format?: ExportFormat;
  channel?: string[];
  sampleRate?: string;
  json?: boolean;
}

function formatOf(path: string): ExportFormat {
  const extension = extname(path).toLowerCase();
  if (['.csv', '.txt'].includes(extension)) return 'csv';
  if (['.rsp', '.rpc', '.drv', '.tim'].includes(extension)) return 'rpc3';
  throw new UserError(
    `${path}: the name does not say which format to write. End it in .csv or .rsp, or give --format.`,
  );
}

function listOf(recordings: readonly RecordingInfo[]): string {
  const latest = recordings.slice(-MOST_LISTED);
  return latest.map(({ id, createdAt, name }) => `\n  ${id}  ${createdAt}  ${name}`).join('');
}

function findRecording(workspace: string, wanted: string): string {
  const parent = join(workspace, 'recordings');
  const byId = recordingFolders(parent).find((folder) => basename(folder) === wanted);
  if (byId) return byId;
  const all = listRecordings(parent);
  const found = all.filter(({ name }) => name.normalize() === wanted.normalize());
  if (found.length === 0 && recordingFolders(parent).length > all.length) {
    const remedy = `Run "springlab workspace check", or give the id or name of another:${listOf(all)}`;
    throw new UserError(
      `${workspace} holds no sound recording "${wanted}", and some are damaged. ${remedy}`,
      'damaged',
    );
  }
  if (all.length === 0)
    throw new UserError(`${workspace} holds no recording "${wanted}", nor any other. Check --workspace.`, 'not-found');
  if (found.length === 1) return join(parent, found[0]!.id);
  if (found.length > 1) {
    throw new UserError(
      `${found.length} recordings are named "${wanted}". Give the id of one:${listOf(found)}`,
      'ambiguous',
    );
  }
  throw new UserError(
    `${workspace} holds no recording "${wanted}". Give the id or name of one:${listOf(all)}`,
    'not-found',
  );
}

export function defineCommand(program: Command): void {
  program
    .command('export')
    .description("write a recording's raw samples as CSV or RPC III")
    .argument('<name>', "the recording's name or id")
    .argument('<out>', 'the file to write: .csv, or .rsp for RPC III')
    .addOption(workspaceOption())
    .addOption(new Option('--format <name>', "in place of the file's extension").choices(Object.keys(exportFormats)))
    .option('--channel <name>', 'only this channel; may be repeated', (name, names: string[] = []) => [...names, name])
    .option('--sample-rate <rate>', "in place of the recording's time base, such as 500 or '2 kHz'")
    .option('--json', 'print the file and the warnings as JSON')
    .action(async (name: string, path: string, options: ExportOptions) => {
      const settings = parseInput(exportSettingsSchema, {
        format: options.format ?? formatOf(path),
        channels: options.channel,
        sampleRate: Number(options.sampleRate) || options.sampleRate,
      });
      const folder = findRecording(workspaceOf(options), name);
      const stop = new AbortController();
      void stopRequested().then(() => stop.abort());
      const warnings = await withProgress('Exporting', (progress) =>
        exportRecording(folder, path, settings, { progress, signal: stop.signal }),
      );
      printWarnings(warnings);
      if (options.json) printJson({ file: path, format: settings.format, warnings });
    });
}
