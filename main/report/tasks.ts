import { writeFile } from 'node:fs/promises';
import type { LifeStudy } from '#app/life/life-study.ts';
import type { Issue } from '#app/records/issued-report.ts';
import type { TestSubject } from '#app/report/campaign/subject.ts';
import { testReport } from '#app/report/campaign/test-report.ts';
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
import { writeWorkbook } from '#main/report/workbook/write-workbook.ts';

export type ReportContent =
  | ({ kind: 'test' } & TestSubject)
  | ({ kind: 'design' } & DesignSubject)
  | ({ kind: 'comparison' } & ComparisonSubject)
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
  if (content.kind === 'comparison') return comparisonReport(content, occasion);
  return content.kind === 'design' ? designReport(content, occasion) : lifeReport(content.study, occasion);
}

export async function writeReport(
  { path, content, sections, settings, issue }: ReportOrder,
  progress: Progress,
): Promise<void> {
  const units = new DisplayUnits(settings.units);
  const now = Date.now();
  const report = reportOf(content, { units, version: installation.version, writtenAt: localTime(now), issue });
  const sheets = report.sheets.filter(
    ({ section, blocks }) => blocks.length > 0 && (!section || sections.includes(section)),
  );
  const heading = { lab: settings, units, date: issue?.date ?? localDay(now) };
  await writeFile(path, await writeWorkbook({ ...report, sheets }, heading, progress));
}

declare module '#main/context/workers.ts' {
  interface TaskAreas {
    report: typeof import('./tasks.ts');
  }
}
