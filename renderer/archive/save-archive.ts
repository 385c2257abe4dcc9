import type { ArchiveWritten } from '#app/api/archive.ts';
import { UserError } from '#app/errors/user-error.ts';
import { saveFile } from '#renderer/composables/files.ts';
import { showError } from '#renderer/composables/notices.ts';

/** What the file lacks is shown as an error, which stays until it has been read. */
export async function saveArchive({ file, warnings }: ArchiveWritten): Promise<void> {
  await saveFile(file);
  if (warnings.length > 0) showError(new UserError(warnings.join('\n')));
}
