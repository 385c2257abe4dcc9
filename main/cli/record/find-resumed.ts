import { UserError } from '#app/errors/user-error.ts';
import { circumstancesOf } from '#main/acquisition/runs/circumstances.ts';
import { listRecordings, unreadableRecordings } from '#main/recordings/list-recordings.ts';
import { isDeletedRecording } from '#main/workspace/recording-owners.ts';
import type { Workspace } from '#main/workspace/workspace.ts';

/** To start again from nothing would hide that the test had begun. One from before names were noted may be it too. */
function requireNoDamagedStart(workspace: Workspace, name: string): void {
  const damaged = unreadableRecordings(workspace.recordingsFolder).find(({ id }) => {
    const circumstances = circumstancesOf(workspace, id);
    return circumstances && (circumstances.name ?? name) === name && !isDeletedRecording(workspace, id);
  });
  if (!damaged) return;
  throw new UserError(
    `"${name}" cannot be resumed. ${damaged.reason} To start a new recording from cycle 0, leave out --resume.`,
    'damaged',
  );
}

/** The id of the recording that `--resume` goes on with, or undefined for a new one. It refuses a name that is taken. */
export function findResumed(workspace: Workspace, name: string, mayResume: boolean): string | undefined {
  const [existing, another] = listRecordings(workspace.recordingsFolder).filter((recording) => recording.name === name);
  if (existing && isDeletedRecording(workspace, existing.id)) {
    const remedy = 'Choose another name, restore it, or remove it for good.';
    throw new UserError(`A recording named "${name}" is among the deleted items. ${remedy}`, 'conflict');
  }
  if (existing && !mayResume) {
    throw new UserError(
      `${workspace.folder} already has a recording named "${name}". Choose another name, or go on with it by --resume.`,
      'conflict',
    );
  }
  if (another)
    throw new UserError(
      `Several recordings are named "${name}". Resume the right one on the Acquire screen.`,
      'ambiguous',
    );
  if (!existing && mayResume) requireNoDamagedStart(workspace, name);
  if (existing?.state === 'recording') throw new UserError(`"${name}" is still being recorded.`, 'conflict');
  return existing?.id;
}
