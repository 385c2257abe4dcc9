import { z } from 'zod';
import { command } from './command.ts';

export const deletedKinds = {
  tests: 'Test',
  deleted_runs: 'Run',
  deleted_recordings: 'Recording',
  springs: 'Spring',
  specimens: 'Specimen',
  materials: 'Material',
  life_studies: 'Life study',
  photographs: 'Photograph',
  report_forms: 'Form',
  instrument_profiles: 'Instrument',
} as const;

const keySchema = z.strictObject({
  table: z.enum(Object.keys(deletedKinds) as (keyof typeof deletedKinds)[]),
  id: z.string(),
});
export type DeletedKey = z.output<typeof keySchema>;

export interface DeletedItem extends DeletedKey {
  name: string;
  /** ISO 8601. */
  deletedAt: string;
  /** Of the recordings, photographs and issued reports that nothing else has. */
  bytes: number;
}

export const deletedCommands = {
  /** The last to be deleted comes first. */
  'deleted.list': command(z.void()).returns<DeletedItem[]>(),
  /** Deletes a recording that is in no test. */
  'deleted.addRecording': command(z.strictObject({ id: z.string() })).returns(),
  'deleted.restore': command(keySchema).returns(),
  /** With the recordings, photographs and issued reports that nothing else has. It needs no free space to start. */
  'deleted.removeForGood': command(z.strictObject({ items: z.array(keySchema) })).returns<{ bytes: number }>(),
};
