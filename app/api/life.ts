import { z } from 'zod';
import { lifeStudySchema, specimenLifeSchema, type LifeStudy } from '#app/life/life-study.ts';
import type { ReadSpecimens } from '#app/life/read-specimens.ts';
import type { LinkedSpecimen } from '#app/views/life/all-lives.ts';
import { command } from './command.ts';
import { fileRefSchema } from './files.ts';

const byId = z.strictObject({ id: z.string() });

export const lifeCommands = {
  'life.list': command(z.void()).returns<LifeStudy[]>(),
  /** The specimens that lives are linked to, each with its part. One that has been deleted is left out. */
  'life.specimens': command(z.void()).returns<LinkedSpecimen[]>(),
  'life.get': command(byId).returns<LifeStudy>(),
  'life.save': command(lifeStudySchema).returns<LifeStudy>(),
  'life.remove': command(byId).returns(),
  'life.restore': command(byId).returns(),
  /** Adds the life of a history to a study, in place of any that was saved from one of its `recordingIds`. */
  'life.saveSpecimen': command(
    z.strictObject({ studyId: z.string(), specimen: specimenLifeSchema, recordingIds: z.array(z.string()) }),
  ).returns(),
  /** Reads a workbook or a text table. Nothing is saved. */
  'life.readSpecimens': command(z.strictObject({ file: fileRefSchema })).returns<ReadSpecimens>(),
  /** Puts one of a batch's fitted lines among a material's curves, in place of any of the same name. */
  'life.saveCurve': command(
    z.strictObject({
      studyId: z.string(),
      batch: z.string(),
      failedShare: z.number().min(0.001).max(0.999),
      withKnee: z.boolean().optional(),
      materialId: z.string(),
    }),
  ).returns(),
};
