import type { LastBackup, RestoreOutcome, TestArrival, WorkspaceCheck } from '#app/api/archive.ts';
import { localTime } from '#app/text/local-time.ts';
import { counted } from '#app/text/words.ts';

/** What a dialog says when work on the workspace has ended. */
export interface Report {
  title: string;
  lines: string[];
  warnings: string[];
}

export function lastBackupText(last: LastBackup | undefined): string {
  return last ? `Last full backup: ${localTime(last.savedAt)}` : 'No full backup has been made yet';
}

export function restoreReport({ springs, tests, recordings, safetyCopy, warnings }: RestoreOutcome): Report {
  const lines = [
    `Put back ${counted(springs, 'spring')}, ${counted(tests, 'test')} and ${counted(recordings, 'recording')}.`,
  ];
  if (safetyCopy) lines.push(`To undo this, restore ${safetyCopy}`);
  return { title: 'Backup restored', lines, warnings };
}

export function arrivalReport({ title, outcome, warnings }: TestArrival): Report {
  const lines = {
    added: `"${title}" is now in this workspace, with its spring and recordings.`,
    present: `"${title}" was in this workspace already, and is the same.`,
    restored: `"${title}" was among the deleted items, and is the same. It has been restored.`,
    copy: `This workspace has another state of the test, which stays. The one from the file is "${title}".`,
  };
  return { title: 'Test brought in', lines: [lines[outcome]], warnings };
}

export function checkReport({ recordings, faults }: WorkspaceCheck): Report {
  const title = faults.length > 0 ? 'Damage found' : 'No damage found';
  return {
    title,
    lines: [
      `Checked the database, the photographs, the issued reports and every sample of ${counted(recordings, 'recording')}.`,
    ],
    warnings: faults,
  };
}
