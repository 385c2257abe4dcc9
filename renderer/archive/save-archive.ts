import type { ArchiveNotes, ArchiveWritten } from '#app/api/archive.ts';
import { UserError } from '#app/errors/user-error.ts';
import { saveFile } from '#renderer/composables/files.ts';
import { showError } from '#renderer/composables/notices.ts';

const MOST_SHOWN = 5;

/** What the file lacks is shown as an error, which stays until it has been read. */
export function showArchiveNotes(name: string, { warnings, faults }: ArchiveNotes): void {
  const damage = [
    `Saved ${name}, but the workspace has damage, and so has this file. Keep your earlier files.`,
    ...faults.slice(0, MOST_SHOWN),
    ...(faults.length > MOST_SHOWN ? ['Choose Workspace → Check for damage to see the rest.'] : []),
  ];
  const lines = [...(faults.length > 0 ? damage : []), ...warnings];
  if (lines.length > 0) showError(new UserError(lines.join('\n')));
}

export async function saveArchive({ file, ...notes }: ArchiveWritten): Promise<void> {
  await saveFile(file);
  showArchiveNotes(file.name, notes);
}
