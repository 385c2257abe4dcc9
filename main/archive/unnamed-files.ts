import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { HELD_PATIENCE_MS, renameDurably } from '#main/base/disk.ts';
import { KeptFiles } from '#main/attachments/kept-files.ts';
import { keptFileUses } from '#main/attachments/attachment-store.ts';
import { BACKUPS_FOLDER } from '#main/workspace/layout.ts';
import { safetyCopyPath } from '#main/workspace/safety-copy.ts';
import type { Workspace } from '#main/workspace/workspace.ts';

const LABEL = 'later-files';

/** Photographs and issued reports whose rows are lost. Left where they are, they would be cleared away as unused. */
export function setUnnamedFilesAside(workspace: Workspace): string[] {
  const used = keptFileUses(workspace);
  const later = new KeptFiles(workspace).paths().filter((path) => !used.has(basename(path)));
  if (later.length === 0) return [];
  const aside = safetyCopyPath(workspace.folder, LABEL);
  mkdirSync(aside);
  for (const path of later) renameDurably(path, join(aside, basename(path)), HELD_PATIENCE_MS);
  return [`Later photographs and issued reports are kept in ${aside}`];
}

/** An earlier restore may have set aside what this one has rows for. */
export function takeNamedFilesBack(source: Workspace, folder: string): void {
  const [backups, used] = [join(folder, BACKUPS_FOLDER), keptFileUses(source)];
  for (const name of existsSync(backups) ? readdirSync(backups) : []) {
    if (name.startsWith(LABEL))
      new KeptFiles({ folder }).adopt(new KeptFiles({ folder: backups }, name), [...used.keys()]);
  }
}
