import { z } from 'zod';
import { instrumentSchema } from '#app/acquisition/instrument.ts';
import { zeroedSetupSchema } from '#app/acquisition/setup.ts';
import { labEquipmentSchema } from '#app/campaign/equipment.ts';
import { testSchema } from '#app/campaign/test.ts';
import type { HistoryEntry } from '#app/editing/differences.ts';
import { lifeStudySchema } from '#app/life/life-study.ts';
import { materialSchema } from '#app/materials/material.ts';
import { photographSchema } from '#app/attachments/photograph.ts';
import { settingsSchema } from '#app/settings/settings.ts';
import { specimenSchema } from '#app/springs/specimen.ts';
import { springSchema } from '#app/springs/spring.ts';
import { command } from './command.ts';
import type { Table } from './workspace.ts';

/** All that a user edits. `specimens` are those of one spring, under its ID. */
const kinds = {
  test: { noun: 'this test', table: 'tests', schema: testSchema },
  spring: { noun: 'this spring', table: 'springs', schema: springSchema },
  specimens: { noun: 'the specimens', table: 'specimens', schema: specimenSchema.array() },
  material: { noun: 'this material', table: 'materials', schema: materialSchema },
  study: { noun: 'this study', table: 'life_studies', schema: lifeStudySchema },
  photograph: { noun: 'this photograph', table: 'photographs', schema: photographSchema },
  instrument: { noun: 'this instrument', table: 'instrument_profiles', schema: instrumentSchema },
  setup: { noun: 'the set-up', table: 'settings', schema: zeroedSetupSchema },
  equipment: { noun: 'the equipment', table: 'settings', schema: labEquipmentSchema },
  settings: { noun: 'the settings', table: 'settings', schema: settingsSchema },
} as const;

export type DocumentKind = keyof typeof kinds;
export type Documents = { [Kind in DocumentKind]: z.output<(typeof kinds)[Kind]['schema']> };

export const documentKinds: {
  [Kind in DocumentKind]: { noun: string; table: Table; schema: z.ZodType<Documents[Kind]> };
} = kinds;

/** There is one set-up and one set of settings, so these need no ID. */
const key = z.strictObject({ kind: z.enum(Object.keys(kinds) as DocumentKind[]), id: z.string().default('') });

export const documentCommands = {
  'documents.get': command(key).returns<object>(),
  /**
   * Makes the changes from `before` to `after` in the stored document. What others have changed meanwhile stays. If they
   * changed the same value, nothing is saved.
   */
  'documents.edit': command(key.extend({ before: z.unknown(), after: z.unknown() })).returns(),
  /** The changes of these documents and of their specimens and photographs, the latest first. */
  'documents.history': command(
    z.strictObject({ ids: z.array(z.string()), limit: z.int().positive().optional() }),
  ).returns<HistoryEntry[]>(),
};
