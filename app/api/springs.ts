import { z } from 'zod';
import type { ImportAccount } from '#app/springs/exchange/entry.ts';
import { specimenSchema, type Specimen } from '#app/springs/specimen.ts';
import { springQuerySchema, type SpringPage } from '#app/springs/spring-query.ts';
import { springSchema, type Spring } from '#app/springs/spring.ts';
import type { Comparison } from '#app/views/catalogue/compare-springs.ts';
import { command, editOf } from './command.ts';
import { fileRefSchema, type FileRef } from './files.ts';

export const MOST_COMPARED = 12;

const byId = z.strictObject({ id: z.string() });
const ids = z.array(z.string());

export const springsCommands = {
  'springs.search': command(springQuerySchema).returns<SpringPage>(),
  'springs.get': command(byId).returns<Spring>(),
  /** Adds or replaces, and gives the spring with its revision as stored. */
  'springs.save': command(springSchema).returns<Spring>(),
  'springs.edit': command(editOf(springSchema)).returns<Spring>(),
  'springs.duplicate': command(byId).returns<Spring>(),
  'springs.remove': command(z.strictObject({ ids })).returns(),
  'springs.restore': command(z.strictObject({ ids })).returns(),
  'springs.compare': command(
    z.strictObject({ ids: ids.max(MOST_COMPARED, `at most ${MOST_COMPARED} springs can be compared`) }),
  ).returns<Comparison>(),
  'springs.specimens': command(z.strictObject({ springId: z.string() })).returns<Specimen[]>(),
  /** Makes these the spring's specimens, deleting any other. `base` are those that the edit started from. */
  'springs.saveSpecimens': command(
    z.strictObject({
      springId: z.string(),
      specimens: z.array(specimenSchema),
      base: specimenSchema.array().optional(),
    }),
  ).returns(),
  /** The whole catalogue, or the given springs with their specimens and materials. */
  'springs.export': command(
    z.strictObject({ format: z.enum(['xlsx', 'json']), ids: ids.optional() }),
  ).returns<FileRef>(),
  /** Reads a workbook or a JSON file. What the catalogue has already is changed only with `update`. */
  'springs.import': command(
    z.strictObject({ file: fileRefSchema, update: z.boolean().default(false) }),
  ).returns<ImportAccount>(),
};
