import { z } from 'zod';
import { exportSettingsSchema } from '../recordings/export-settings.ts';
import type { RecordingInfo } from '../recordings/recording.ts';
import { command } from './command.ts';
import type { FileRef } from './files.ts';

export const recordingsCommands = {
  'recordings.get': command(z.strictObject({ id: z.string() })).returns<RecordingInfo>(),
  'recordings.export': command(exportSettingsSchema.extend({ id: z.string() })).returns<{
    file: FileRef;
    warnings: string[];
  }>(),
};
