import { z } from 'zod';
import { materialSchema, type Material } from '#app/materials/material.ts';
import { command } from './command.ts';

const byId = z.strictObject({ id: z.string() });

export const materialsCommands = {
  'materials.list': command(z.void()).returns<Material[]>(),
  /** The IDs of those that come with the program. */
  'materials.libraryIds': command(z.void()).returns<string[]>(),
  'materials.save': command(materialSchema).returns<Material>(),
  /** Deletes one of the lab's own that no spring uses, or puts one of the library back as it came. */
  'materials.remove': command(byId).returns(),
};
