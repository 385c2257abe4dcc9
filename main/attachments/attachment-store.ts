import { rollup } from 'd3-array';
import type { Test } from '#app/campaign/test.ts';
import { type IssuedReport, issuedReportSchema, issueName } from '#app/attachments/issued-report.ts';
import { type Owner, ownersOf, type Photograph, photographSchema } from '#app/attachments/photograph.ts';
import { type ReportForm, reportFormSchema } from '#app/attachments/report-form.ts';
import type { Collection } from '#main/workspace/collection.ts';
import { derivedId } from '#main/workspace/derived-id.ts';
import type { Workspace } from '#main/workspace/workspace.ts';
import { KeptFiles } from './kept-files.ts';

/** What a workspace keeps beside its tests. They are not deleted with a test, so they come back with it. */
export interface Attachments {
  photographs: Photograph[];
  reports: IssuedReport[];
}

export function photographsOf(workspace: Workspace): Collection<Photograph> {
  return workspace.collection('photographs', photographSchema);
}

export function issuedReportsOf(workspace: Workspace): Collection<IssuedReport> {
  return workspace.collection('issued_reports', issuedReportSchema);
}

export function formsOf(workspace: Workspace): Collection<ReportForm> {
  return workspace.collection('report_forms', reportFormSchema);
}

export function photographsOfOwner(workspace: Workspace, owner: Owner): Photograph[] {
  const photographs = photographsOf(workspace);
  return 'testId' in owner
    ? photographs.where('testId', owner.testId)
    : photographs.where('specimenId', owner.specimenId);
}

export function attachmentsOf(workspace: Workspace, test: Test): Attachments {
  return {
    photographs: ownersOf(test).flatMap((owner) => photographsOfOwner(workspace, owner)),
    reports: issuedReportsOf(workspace).where('testId', test.id),
  };
}

export function allAttachments(workspace: Workspace): Attachments {
  return { photographs: photographsOf(workspace).list(), reports: issuedReportsOf(workspace).list() };
}

export function describePhotograph({ caption, fileName }: Pick<Photograph, 'caption' | 'fileName'>): string {
  return `The photograph "${caption || fileName}"`;
}

export const describeIssued = (report: IssuedReport): string => `The issued report ${issueName(report)}`;

export const describeForm = ({ name }: ReportForm): string => `The form "${name}"`;

export function filesOf({ photographs, reports }: Attachments): string[] {
  return [...photographs, ...photographs.map(({ picture }) => picture), ...reports].map(({ sha256 }) => sha256);
}

/** Read without the schemas, so that a row that fails its own neither loses its file nor stops a backup. */
const NAMED_FILES = `
  SELECT body, body ->> 'sha256' AS file FROM photographs WHERE json_valid(body)
  UNION ALL SELECT body, body ->> '$.picture.sha256' FROM photographs WHERE json_valid(body)
  UNION ALL SELECT body, body ->> 'sha256' FROM report_forms WHERE json_valid(body)
  UNION ALL SELECT json_remove(body, '$.state'), body ->> 'sha256' FROM issued_reports WHERE json_valid(body)`;

interface NamedFile {
  sha256: string;
  record: Photograph | IssuedReport | ReportForm;
}

function describeRecord(record: NamedFile['record']): string {
  if ('number' in record) return describeIssued(record);
  return 'name' in record ? describeForm(record) : describePhotograph(record);
}

function namedFiles(workspace: Workspace): NamedFile[] {
  return workspace
    .statement(NAMED_FILES)
    .all()
    .map(({ file, body }) => ({
      sha256: String(file),
      record: JSON.parse(String(body)) as NamedFile['record'],
    }));
}

/** The attachments of a workspace whose files are missing or damaged, there or in the one that has taken them over. */
export function attachmentFaults(workspace: Workspace, holder: Pick<Workspace, 'folder'> = workspace): string[] {
  const kept = new KeptFiles(holder);
  const faults = namedFiles(workspace).flatMap(
    ({ sha256, record }) => kept.fault(sha256, describeRecord(record)) ?? [],
  );
  return [...new Set(faults)];
}

/**
 * Adds the attachments of a test from another workspace, which has this ID here, and gives how many were new.
 * A copy of a test gets attachments of its own, and the first test keeps its.
 */
export function addAttachments(workspace: Workspace, { photographs, reports }: Attachments, testId: string): number {
  const add = <Kept extends { id: string; testId?: string }>(collection: Collection<Kept>, all: Kept[]): number =>
    all
      .map((each) => ((each.testId ?? testId) === testId ? each : { ...each, id: derivedId(each.id, testId), testId }))
      .filter(({ id }) => !collection.entry(id))
      .map((each) => collection.put(each)).length;
  return add(photographsOf(workspace), photographs) + add(issuedReportsOf(workspace), reports);
}

/** For each kept file, the attachments that name it, deleted or not: each as its own ID and its owner's. */
export function keptFileUses(workspace: Workspace): Map<string, (string | undefined)[][]> {
  return rollup(
    namedFiles(workspace),
    (uses) =>
      uses.map(({ record }) => [
        record.id,
        'specimenId' in record ? record.specimenId : 'testId' in record ? record.testId : undefined,
      ]),
    ({ sha256 }) => sha256,
  );
}
