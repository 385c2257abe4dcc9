import { resolve } from 'node:path';
import type { Command } from 'commander';
import type { ArchiveNotes } from '#app/api/archive.ts';
import { UserError } from '#app/errors/user-error.ts';
import { backUp, saveArchive } from '#main/archive/backup.ts';
import { checkWorkspace } from '#main/archive/check-workspace.ts';
import { noteBackup } from '#main/archive/last-backup.ts';
import { packTest, unpackTest } from '#main/archive/move-test.ts';
import { needsRecovery, recover } from '#main/archive/recover.ts';
import { previewRestore, restore } from '#main/archive/restore.ts';
import { withStaging } from '#main/archive/staging.ts';
import type { ArchiveFile } from '#main/archive/unpack-archive.ts';
import type { Progress } from '#main/base/call.ts';
import { printTable, printWarnings, withProgress } from '#main/cli/output.ts';
import { workspaceOf, workspaceOption, type WorkspaceOption as Options } from '#main/cli/workspace-option.ts';
import { isWorkspace } from '#main/workspace/is-workspace.ts';
import { nameOf } from '#main/workspace/row-names.ts';
import { testsOf } from '#main/workspace/test-store.ts';
import { withWorkspace } from '#main/workspace/with-workspace.ts';
import type { Workspace } from '#main/workspace/workspace.ts';

type Work<Result> = (workspace: Workspace, staging: string, progress: Progress) => Promise<Result>;

function readArchiveFile<Result>(label: string, folder: string, work: Work<Result>): Promise<Result> {
  return withProgress(label, (progress) =>
    withWorkspace(folder, (workspace) => {
      workspace.requireWritable();
      return withStaging(folder, (staging) => work(workspace, staging, progress));
    }),
  );
}

/** A mistyped folder must not become a new workspace with an empty backup. */
function existing(options: Options): string {
  const workspace = workspaceOf(options);
  if (isWorkspace(workspace)) return workspace;
  throw new UserError(`${workspace} is not a SpringLab workspace. Name one with --workspace.`, 'not-found');
}

function testIdOf(workspace: Workspace, name: string): string {
  const tests = testsOf(workspace)
    .entries()
    .map(({ row }) => ({ id: row.id, title: nameOf(row) }));
  const matches = tests.filter(({ id, title }) => id === name || title === name);
  if (matches.length === 1) return matches[0]!.id;
  const choices = (matches.length > 0 ? matches : tests).map(({ id, title }) => `\n  ${id}  ${title}`).join('');
  const problem = matches.length > 0 ? `Several tests are titled "${name}"` : `There is no test "${name}"`;
  throw new UserError(`${problem}.${choices && ` Give one of these IDs:${choices}`}`);
}

async function writeArchiveFile(
  folder: string,
  path: string,
  write: (draft: string) => Work<ArchiveNotes>,
): Promise<void> {
  const saved = await withProgress('Writing', (progress) =>
    withWorkspace(folder, (workspace) =>
      saveArchive(path, (staging, draft) => write(draft)(workspace, staging, progress)),
    ),
  );
  printWarnings(saved.warnings);
  console.log(`Wrote ${saved.path}`);
  if (saved.faults.length === 0) return;
  const kept = saved.path === path ? 'Keep your earlier files.' : `The earlier ${path} is unchanged.`;
  throw new UserError(
    [`The workspace has damage, and so has ${saved.path}. ${kept}`, ...saved.faults].join('\n'),
    'damaged',
  );
}

async function runBackup(path: string, options: Options): Promise<void> {
  const folder = existing(options);
  await writeArchiveFile(
    folder,
    path,
    (draft) => (workspace, staging, progress) => backUp(workspace, staging, draft, progress),
  );
  noteBackup(folder, resolve(path));
}

function runExportTest(name: string, path: string, options: Options): Promise<void> {
  return writeArchiveFile(
    existing(options),
    path,
    (draft) => (workspace, staging, progress) =>
      packTest(workspace, staging, { testId: testIdOf(workspace, name), path: draft }, progress),
  );
}

async function plannedChanges(folder: string, file: ArchiveFile, isRecovery: boolean): Promise<string[]> {
  if (isRecovery)
    return ['The database is damaged. That of the backup takes its place, without what was entered later.'];
  if (!isWorkspace(folder)) return [`Everything in the backup goes into a new workspace, ${folder}`];
  const changes = await readArchiveFile('Reading', folder, (workspace, staging, progress) =>
    previewRestore(workspace, staging, file, progress),
  );
  return changes.length > 0 ? changes : ['Nothing in the database changes.'];
}

async function runRestore(path: string, options: Options & { dryRun?: boolean }): Promise<void> {
  const [folder, file] = [resolve(workspaceOf(options)), { path, name: path }];
  const isRecovery = isWorkspace(folder) && (await needsRecovery(folder));
  for (const line of await plannedChanges(folder, file, isRecovery)) console.log(line);
  if (options.dryRun) return;
  const outcome = isRecovery
    ? await withProgress('Restoring', (progress) =>
        withStaging(folder, (staging) => recover(folder, staging, file, progress)),
      )
    : await readArchiveFile('Restoring', folder, (workspace, staging, progress) =>
        restore(workspace, staging, file, progress),
      );
  printWarnings(outcome.warnings);
  printTable([
    ['Springs', String(outcome.springs)],
    ['Tests', String(outcome.tests)],
    ['Recordings put back', String(outcome.recordings)],
  ]);
  if (outcome.safetyCopy) console.log(`The database from before is ${outcome.safetyCopy}`);
}

async function runImportTest(path: string, options: Options): Promise<void> {
  const { title, outcome, warnings } = await readArchiveFile(
    'Reading',
    workspaceOf(options),
    (workspace, staging, progress) => unpackTest(workspace, staging, { path, name: path }, progress),
  );
  printWarnings(warnings);
  if (outcome === 'restored') console.log(`Restored "${title}" from the deleted items`);
  else console.log(outcome === 'present' ? `"${title}" is in the workspace already` : `Added "${title}"`);
}

async function runCheck(options: Options): Promise<void> {
  const { recordings, faults } = await withProgress('Checking', (progress) =>
    withWorkspace(existing(options), (workspace) => checkWorkspace(workspace, progress)),
  );
  if (faults.length > 0) throw new UserError(faults.join('\n'), 'damaged');
  console.log(`No damage found in the database or the recordings (${recordings})`);
}

export function defineCommand(program: Command): void {
  const parent = program.command('workspace').description('back up, restore and check a workspace, and move a test');
  const define = (usage: string, description: string): Command =>
    parent.command(usage).description(description).addOption(workspaceOption());
  define('backup <file>', 'write the whole workspace as one file').action(runBackup);
  define('restore <file>', 'put back everything in a backup; what was added since stays')
    .option('--dry-run', 'only say what would change')
    .action(runRestore);
  define('export-test <test> <file>', 'write one test, by title or ID, with its recordings').action(runExportTest);
  define('import-test <file>', 'bring in a test from another workstation').action(runImportTest);
  define('check', 'read everything against its checksums').action(runCheck);
}
