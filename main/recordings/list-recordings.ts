import { basename, join } from 'node:path';
import { UserError } from '#app/errors/user-error.ts';
import type { RecordingInfo } from '#app/recordings/recording.ts';
import { openRecording } from './open-recording.ts';
import { recordingFolders, recordingIds } from './recording-folders.ts';

function tryToOpen(folder: string): RecordingInfo | UserError {
  try {
    return openRecording(folder).info;
  } catch (error) {
    if (error instanceof UserError) return error;
    throw error;
  }
}

/** The recordings in a workspace's `recordings` folder that can be opened, oldest first. */
export function listRecordings(parent: string, isWanted = (_id: string): boolean => true): RecordingInfo[] {
  return recordingIds(parent)
    .filter(isWanted)
    .map((id) => tryToOpen(join(parent, id)))
    .filter((info): info is RecordingInfo => !(info instanceof UserError))
    .sort((first, second) => first.createdAt.localeCompare(second.createdAt));
}

/** The others, each with the reason. */
export function unreadableRecordings(parent: string): { id: string; reason: string }[] {
  return recordingFolders(parent).flatMap((folder) => {
    const info = tryToOpen(folder);
    return info instanceof UserError ? { id: basename(folder), reason: info.message } : [];
  });
}
