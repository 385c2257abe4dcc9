import { writeFile } from 'node:fs/promises';
import type { LifeStudy } from '#app/life/life-study.ts';
import type { Issue } from '#app/attachments/issued-report.ts';
import type { TestSubject } from '#app/report/campaign/subject.ts';
import { testReport } from '#app/report/campaign/test-report.ts';
import { certificate, type CertificateSubject } from '#app/report/certificate.ts';
import { comparisonReport, type ComparisonSubject } from '#app/report/comparison-report.ts';
import { designReport, type DesignSubject } from '#app/report/design-report.ts';
import type { Report } from '#app/report/document.ts';
import { lifeReport } from '#app/report/life-report.ts';
import type { Section } from '#app/report/options.ts';
import type { Occasion } from '#app/report/traceability.ts';
import type { Settings } from '#app/settings/settings.ts';
import { localDay, localTime } from '#app/text/local-time.ts';
import { DisplayUnits } from '#app/units/display-units.ts';
import type { Progress } from '#main/base/call.ts';
import { installation } from '#main/base/installation.ts';
import { starterForm } from '#main/report/form/starter-form.ts';
import { writeWorkbook } from '#main/report/workbook/write-workbook.ts';

interface FormFile {
  name: string;
  path: string;
}

export type ReportContent =
  | ({ kind: 'test'; form?: FormFile } & TestSubject)
  | ({ kind: 'design' } & DesignSubject)
  | ({ kind: 'comparison' } & ComparisonSubject)
  | ({ kind: 'batch' } & CertificateSubject)
  | { kind: 'life'; study: LifeStudy };

interface ReportOrder {
  path: string;
  content: ReportContent;
  sections: readonly Section[];
  settings: Settings;
  issue?: Issue;
}

function reportOf(content: ReportContent, occasion: Occasion): Report {
  if (content.kind === 'test') return testReport(content, occasion);
  if (content.kind === 'batch') return certificate(content, occasion);
  if (content.kind === 'comparison') return comparisonReport(content, occasion);
  return content.kind === 'design' ? designReport(content, occasion) : lifeReport(content.study, occasion);
}

export async function writeReport(
  { path, content, sections, settings, issue }: ReportOrder,
  progress: Progress,
): Promise<void> {
  const units = new DisplayUnits(settings.units);
  const now = Date.now();
  const date = issue?.date ?? localDay(now);
  if (content.kind === 'test' && content.form) {
    const [{ readForm }, { fillForm }] = await Promise.all([
      import('#main/report/form/read-form.ts'),
      import('#main/report/form/fill-form.ts'),
    ]);
    const form = await readForm(content.form.name, content.form.path);
    return writeFile(path, fillForm(form, { ...content, units, labName: settings.labName, date, issue }));
  }
  const report = reportOf(content, { units, version: installation.version, writtenAt: localTime(now), issue });
  const sheets = report.sheets.filter(
    ({ section, blocks }) => blocks.length > 0 && (!section || sections.includes(section)),
  );
  const heading = { lab: settings, units, date };
  await writeFile(path, await writeWorkbook({ ...report, sheets }, heading, progress));
}

/** The bytes of a form that can be filled in. */
export async function checkedForm({ name, path }: FormFile): Promise<Uint8Array> {
  return (await (await import('#main/report/form/read-form.ts')).readForm(name, path)).bytes;
}

export const writeStarterForm: (nothing: undefined) => ReturnType<typeof starterForm> = starterForm;

declare module '#main/context/workers.ts' {
  interface TaskAreas {
    report: typeof import('./tasks.ts');
  }
}
