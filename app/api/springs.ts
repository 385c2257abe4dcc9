import { z } from 'zod';
import type { Test } from '#app/campaign/test.ts';
import type { ImportAccount } from '#app/springs/exchange/entry.ts';
import type { Specimen } from '#app/springs/specimen.ts';
import { springQuerySchema, type SpringPage } from '#app/springs/spring-query.ts';
import { springSchema, type Spring } from '#app/springs/spring.ts';
import type { Comparison } from '#app/views/catalogue/compare-springs.ts';
import { command } from './command.ts';
import { fileRefSchema, type FileRef } from './files.ts';

export const MOST_COMPARED = 12;

const byId = z.strictObject({ id: z.string() });
const ids = z.array(z.string());

export const springsCommands = {
  'springs.search': command(springQuerySchema).returns<SpringPage>(),
  'springs.get': command(byId).returns<Spring>(),
  /** Adds or replaces, and gives the spring with its revision as stored. */
  'springs.save': command(springSchema).returns<Spring>(),
  /** The spring and its material as they are now, for a test to keep. */
  'springs.snapshot': command(byId).returns<Pick<Test, 'spring' | 'material'>>(),
  /** The earlier revisions, the latest first. Each has an ID of its own, by which it is opened and compared. */
  'springs.revisions': command(byId).returns<Spring[]>(),
  /** The springs of the catalogue that have this part number, in any case of letters. */
  'springs.withPartNumber': command(z.strictObject({ partNumber: z.string() })).returns<Spring[]>(),
  'springs.duplicate': command(byId).returns<Spring>(),
  'springs.remove': command(z.strictObject({ ids })).returns(),
  'springs.restore': command(z.strictObject({ ids })).returns(),
  'springs.compare': command(
    z.strictObject({ ids: ids.max(MOST_COMPARED, `at most ${MOST_COMPARED} springs can be compared`) }),
  ).returns<Comparison>(),
  'springs.specimens': command(z.strictObject({ springId: z.string() })).returns<Specimen[]>(),
  /** The whole catalogue, or the given springs with their specimens and materials. */
  'springs.export': command(
    z.strictObject({ format: z.enum(['xlsx', 'json']), ids: ids.optional() }),
  ).returns<FileRef>(),
  /** Reads a workbook or a JSON file. What the catalogue has already is changed only with `update`. */
  'springs.import': command(
    z.strictObject({ file: fileRefSchema, update: z.boolean().default(false) }),
  ).returns<ImportAccount>(),
};
