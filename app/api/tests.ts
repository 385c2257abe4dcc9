import { z } from 'zod';
import { readingsSchema } from '#app/campaign/readings-schema.ts';
import { runSchema } from '#app/campaign/run-schema.ts';
import type { Run } from '#app/campaign/run.ts';
import { modulusSchema, type Test, testSchema } from '#app/campaign/test.ts';
import type { Tone } from '#app/presentation/table.ts';
import { label } from '#app/text/fields.ts';
import { command } from './command.ts';
import { type FileRef, fileRefSchema } from './files.ts';

/** One line of the list of tests. */
export interface TestSummary {
  id: string;
  title: string;
  createdAt: string;
  /** Null, as is the revision, for a test without a spring. */
  springId: string | null;
  spring: string;
  revision: number | null;
  specimenId: string | null;
  specimen: string;
  date: string;
  operator: string;
  notes: string;
  /** What else it is found by: report numbers, the customer, the material, and the specimen's batch, heat and treatment. */
  keywords: string[];
  /** Null until `tests.judge` has been asked about the test as it is now. */
  verdict: ListedVerdict | null;
  gauges: number;
  runs: number;
}

export interface ListedVerdict {
  name: string;
  tone: Tone;
}

/** The new test, or else the data files that have still to be chosen. */
export type OpenedJob = { testId: string } | { missing: string[] };

const byId = z.strictObject({ id: z.string() });

export const testsCommands = {
  /** Newest first: all of them, or those of one spring. */
  'tests.list': command(z.strictObject({ springId: z.string().optional() })).returns<TestSummary[]>(),
  'tests.get': command(byId).returns<Test>(),
  /** Copies the spring, its material and the specimen into a new test, with the gauges of `layoutFrom`, another test. */
  'tests.create': command(
    z.strictObject({
      title: testSchema.shape.title,
      springId: z.string().optional(),
      modulus: modulusSchema.optional(),
      specimenId: z.string().optional(),
      layoutFrom: z.string().optional(),
      gauges: testSchema.shape.gauges.unwrap().optional(),
    }),
  ).returns<Test>(),
  /** The same test for the specimen of this name, which is added to the spring's specimens if it is new. */
  'tests.repeat': command(byId.extend({ title: testSchema.shape.title, specimen: label })).returns<Test>(),
  /** Analyses the test, and remembers its verdict for the list. */
  'tests.judge': command(byId).returns<ListedVerdict>(),
  /** A job file with its data files, or a zip of them. */
  'tests.openJob': command(z.strictObject({ files: z.array(fileRefSchema).min(1) })).returns<OpenedJob>(),
  /** A zip of the job file and a CSV file for each run. */
  'tests.saveJob': command(byId).returns<{ file: FileRef; warnings: string[] }>(),
  /** For each of these channels, why no run of the test could work it out. */
  'tests.checkFormulas': command(
    z.strictObject({ testId: z.string(), calculated: testSchema.shape.calculated }),
  ).returns<(string | undefined)[]>(),
  /** Writes typed readings as a recording, and gives its ID for an edit of the test to name. */
  'tests.recordReadings': command(z.strictObject({ name: label, readings: readingsSchema })).returns<string>(),
  'tests.remove': command(byId).returns(),
  'tests.restore': command(byId).returns(),
  /** A name that is taken gets a number. `gauges` are added to the layout in the same transaction. */
  'tests.addRun': command(
    z.strictObject({
      testId: z.string(),
      run: runSchema.omit({ id: true }),
      gauges: testSchema.shape.gauges.unwrap().optional(),
    }),
  ).returns<Run>(),
};
