import { rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { recordingsCommands } from '#app/api/recordings.ts';
import { exportFormats } from '#app/recordings/export-settings.ts';
import type { Handlers, ServiceContext } from '#main/context/context.ts';
import { openRecording } from '#main/recordings/open-recording.ts';
import { SignalViewer } from './signal-viewer.ts';

export function recordingsHandlers({ workspace, workers, files }: ServiceContext): Handlers<typeof recordingsCommands> {
  const viewer = new SignalViewer({ workspace, workers });
  return {
    'recordings.get': ({ id }) => openRecording(workspace.recordingFolder(id)).info,
    'recordings.readings': ({ id, channel, sampleRate, ...view }) => viewer.readings(id, channel, sampleRate, view),
    'recordings.trace': (request, call) => viewer.trace(request, call),
    'recordings.measure': (request, call) => viewer.measures(request, call),
    'recordings.export': async ({ id, ...settings }, call) => {
      const folder = workspace.recordingFolder(id);
      const { file, path } = files.reserve(openRecording(folder).info.name + exportFormats[settings.format].extension);
      try {
        return { file, warnings: await workers.run('signals', 'exportToFile', { folder, path, settings }, call) };
      } catch (error) {
        await rm(dirname(path), { recursive: true, force: true, maxRetries: 3 });
        throw error;
      }
    },
  };
}
