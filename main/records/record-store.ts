import { randomUUID } from 'node:crypto';
import { rollup } from 'd3-array';
import type { Test } from '#app/campaign/test.ts';
import { type IssuedReport, issuedReportSchema, issueName } from '#app/records/issued-report.ts';
import { type Owner, ownersOf, type Photograph, photographSchema } from '#app/records/photograph.ts';
import type { Collection } from '#main/workspace/collection.ts';
import type { Workspace } from '#main/workspace/workspace.ts';
import { KeptFiles } from './kept-files.ts';

/** What a workspace keeps beside its tests. They are not deleted with a test, so they come back with it. */
export interface Records {
  photographs: Photograph[];
  reports: IssuedReport[];
}

export function photographsOf(workspace: Workspace): Collection<Photograph> {
  return workspace.collection('photographs', photographSchema);
}

export function issuedReportsOf(workspace: Workspace): Collection<IssuedReport> {
  return workspace.collection('issued_reports', issuedReportSchema);
}

export function photographsOfOwner(workspace: Workspace, owner: Owner): Photograph[] {
  const photographs = photographsOf(workspace);
  return 'testId' in owner
    ? photographs.where('testId', owner.testId)
    : photographs.where('specimenId', owner.specimenId);
}

export function recordsOf(workspace: Workspace, test: Test): Records {
  return {
    photographs: ownersOf(test).flatMap((owner) => photographsOfOwner(workspace, owner)),
    reports: issuedReportsOf(workspace).where('testId', test.id),
  };
}

export function allRecords(workspace: Workspace): Records {
  return { photographs: photographsOf(workspace).list(), reports: issuedReportsOf(workspace).list() };
}

export const describePhotograph = ({ caption, fileName }: Photograph): string =>
  `The photograph "${caption || fileName}"`;
export const describeIssued = (report: IssuedReport): string => `The issued report ${issueName(report)}`;

function describedFiles({ photographs, reports }: Records): [sha256: string, what: string][] {
  return [
    ...photographs.flatMap((each) =>
      [each.sha256, each.picture.sha256].map((sha256): [string, string] => [sha256, describePhotograph(each)]),
    ),
    ...reports.map((each): [string, string] => [each.sha256, describeIssued(each)]),
  ];
}

export function filesOf(records: Records): string[] {
  return describedFiles(records).map(([sha256]) => sha256);
}

export function recordFaults(workspace: Pick<Workspace, 'folder'>, records: Records): string[] {
  const kept = new KeptFiles(workspace);
  return [...new Set(describedFiles(records).flatMap(([sha256, what]) => kept.fault(sha256, what) ?? []))];
}

/**
 * Adds the records of a test from another workspace, which has this ID here, and gives how many were new.
 * A copy of a test gets records of its own, and the first test keeps its.
 */
export function addRecords(workspace: Workspace, { photographs, reports }: Records, testId: string): number {
  const add = <Kept extends { id: string; testId?: string }>(collection: Collection<Kept>, all: Kept[]): number =>
    all
      .map((each) => ((each.testId ?? testId) === testId ? each : { ...each, id: randomUUID(), testId }))
      .filter(({ id }) => !collection.find(id))
      .map((each) => collection.put(each)).length;
  return add(photographsOf(workspace), photographs) + add(issuedReportsOf(workspace), reports);
}

/** For each kept file, the rows that name it, deleted or not, each as its own ID and its owner's. Read in SQL, so that a damaged row keeps its file. */
export function keptFileUses(workspace: Workspace): Map<string, string[][]> {
  const owner = "coalesce(body ->> 'testId', body ->> 'specimenId') AS owner";
  const rows = workspace
    .statement(
      `SELECT id, ${owner}, body ->> 'sha256' AS file FROM photographs
       UNION ALL SELECT id, ${owner}, body ->> '$.picture.sha256' FROM photographs
       UNION ALL SELECT id, ${owner}, body ->> 'sha256' FROM issued_reports`,
    )
    .all();
  return rollup(
    rows,
    (users) => users.map(({ id, owner }) => [String(id), String(owner)]),
    ({ file }) => String(file),
  );
}
