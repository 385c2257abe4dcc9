import { z } from 'zod';
import { type IssuedReport, reportNumberSchema } from '#app/attachments/issued-report.ts';
import type { ReportForm } from '#app/attachments/report-form.ts';
import { reportOptionsSchema, reportRequestSchema } from '#app/report/options.ts';
import { label, requiredLabel } from '#app/text/fields.ts';
import { unitSystems } from '#app/units/kinds.ts';
import { comparisonChoiceSchema } from '#app/views/compare/choice.ts';
import type { TestWithAnalysis } from '#app/views/compare/compared-runs.ts';
import { command } from './command.ts';
import { type FileRef, fileRefSchema } from './files.ts';

const byTest = z.strictObject({ testId: z.string() });

const byId = z.strictObject({ id: z.string() });

export const formCommands = {
  'forms.list': command(z.void()).returns<ReportForm[]>(),
  /** Checks its names, and keeps the file. An earlier form of the same name goes to the deleted items. */
  'forms.add': command(z.strictObject({ file: fileRefSchema })).returns<ReportForm>(),
  'forms.file': command(byId).returns<FileRef>(),
  'forms.remove': command(byId).returns(),
  /** A form that lists every name. */
  'forms.starter': command(z.void()).returns<FileRef>(),
};

export const reportCommands = {
  'report.create': command(reportRequestSchema).returns<FileRef>(),
  /** Writes a test's report under a number, and keeps it. A number that the test already has gets its next revision, which needs a reason. */
  'report.issue': command(
    reportOptionsSchema.extend({
      ...byTest.shape,
      number: reportNumberSchema,
      by: requiredLabel,
      reason: label.default(''),
    }),
  ).returns<{ issued: IssuedReport; file: FileRef }>(),
  /** The latest comes first. */
  'report.issued': command(byTest).returns<IssuedReport[]>(),
  /** One that no report of this workspace has had. */
  'report.nextNumber': command(z.void()).returns<string>(),
  /** The very file that was issued, checked against its hash. */
  'report.issuedFile': command(byId).returns<FileRef>(),

  /** The tests that a comparison is made from. One that has been deleted is left out. */
  'compare.tests': command(
    z.strictObject({ testIds: z.array(z.string()), units: z.enum(unitSystems).default('si') }),
  ).returns<TestWithAnalysis[]>(),
  'compare.export': command(comparisonChoiceSchema).returns<FileRef>(),
};
