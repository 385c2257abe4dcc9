import { z } from 'zod';
import { ownerSchema, type Photograph } from '#app/attachments/photograph.ts';
import { command } from './command.ts';
import { type FileRef, fileRefSchema } from './files.ts';

const byId = z.strictObject({ id: z.string() });

export const photographCommands = {
  /** Those of each owner in turn, in the order in which they were added. */
  'photographs.list': command(z.strictObject({ owners: z.array(ownerSchema) })).returns<Photograph[]>(),
  /** `picture` is an upright JPEG of the file, which the window makes because it alone can decode pictures. */
  'photographs.add': command(
    z.strictObject({ owner: ownerSchema, file: fileRefSchema, picture: z.instanceof(Uint8Array) }),
  ).returns<Photograph>(),
  'photographs.picture': command(byId).returns<Uint8Array>(),
  'photographs.original': command(byId).returns<FileRef>(),
  /** It goes to Deleted items. */
  'photographs.remove': command(byId).returns(),
};
