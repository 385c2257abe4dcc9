import { UserError } from '#app/errors/user-error.ts';
import type { RecordingInfo } from '#app/recordings/recording.ts';
import { openRecording } from './open-recording.ts';
import { recordingFolders } from './recording-folders.ts';

/** The recordings in a workspace's `recordings` folder that can be opened, oldest first. */
export function listRecordings(parent: string): RecordingInfo[] {
  return recordingFolders(parent)
    .flatMap((folder) => {
      try {
        return [openRecording(folder).info];
      } catch (error) {
        if (error instanceof UserError) return [];
        throw error;
      }
    })
    .sort((first, second) => first.createdAt.localeCompare(second.createdAt));
}
