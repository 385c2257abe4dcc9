import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { TestArrival } from '#app/api/archive.ts';
import { testSchema, type Test } from '#app/campaign/test.ts';
import { UserError } from '#app/errors/user-error.ts';
import { specimenSchema } from '#app/springs/specimen.ts';
import { sameDesign, springTitle } from '#app/springs/spring.ts';
import { copyName } from '#app/text/fields.ts';
import type { Progress } from '#main/base/call.ts';
import { KeptFiles } from '#main/records/kept-files.ts';
import { addRecords, allRecords, filesOf, recordFaults, recordsOf } from '#main/records/record-store.ts';
import { SpringStore } from '#main/springs/spring-store.ts';
import { DATABASE_FILE } from '#main/workspace/layout.ts';
import { MaterialStore } from '#main/workspace/material-store.ts';
import { withWorkspace } from '#main/workspace/with-workspace.ts';
import type { Workspace } from '#main/workspace/workspace.ts';
import { runningRecordings, takeFiles, UNPACKING_SHARE } from './backup.ts';
import { missingRecordings } from './check-workspace.ts';
import { withUnpacked } from './open-unpacked.ts';
import { unpackArchive, type ArchiveFile } from './unpack-archive.ts';
import { writeArchive } from './write-archive.ts';

/** Writes a test with its recordings, photographs and issued reports as one file. It carries its own spring, specimen and material. */
export async function packTest(
  workspace: Workspace,
  staging: string,
  { testId, path }: { testId: string; path: string },
  progress: Progress,
): Promise<string[]> {
  const test = workspace.collection('tests', testSchema).get(testId);
  const records = recordsOf(workspace, test);
  const faults = await withWorkspace(staging, (packed) => {
    packed.collection('tests', testSchema).put(test);
    addRecords(packed, records, test.id);
    return recordFaults(packed, workspace);
  });
  const folders = [...new Set(test.runs.map((run) => workspace.recordingFolder(run.recordingId)))].filter(existsSync);
  const warnings = [...missingRecordings(workspace, test), ...runningRecordings(folders), ...faults];
  const keptFiles = new KeptFiles(workspace).paths(filesOf(records));
  const databasePath = join(staging, DATABASE_FILE);
  await writeArchive(path, { kind: 'test', databasePath, recordingFolders: folders, keptFiles }, progress);
  return warnings;
}

/** Adds what the catalogue lacks of a test's spring, specimen and material. What it has stays as it is. */
function addToCatalogue(workspace: Workspace, { spring, specimen, material }: Test): string[] {
  const materials = new MaterialStore(workspace);
  const springs = new SpringStore(workspace);
  const specimens = workspace.collection('specimens', specimenSchema);
  if (material && !materials.find(material.id)) materials.stored.put(material);
  if (specimen && !specimens.find(specimen.id)) specimens.put(specimen);
  if (!spring) return [];
  const known = springs.documents.find(spring.id) ?? springs.save(spring);
  if (sameDesign(known, spring)) return [];
  return [`The catalogue has another design for "${springTitle(known)}". The test keeps the one that it was made on.`];
}

function addTest(workspace: Workspace, test: Test): TestArrival {
  const tests = workspace.collection('tests', testSchema);
  const known = tests.find(test.id);
  if (isDeepStrictEqual(known, test)) return { testId: test.id, title: test.title, outcome: 'present', warnings: [] };
  const { id, title } = tests.put(known ? { ...test, id: randomUUID(), title: copyName(test.title) } : test);
  return { testId: id, title, outcome: known ? 'copy' : 'added', warnings: addToCatalogue(workspace, test) };
}

/** Brings in a test from another workstation. Nothing that the workspace has is overwritten. */
export async function unpackTest(
  workspace: Workspace,
  staging: string,
  file: ArchiveFile,
  progress: Progress,
): Promise<TestArrival> {
  await unpackArchive(file, 'test', staging, (share) => progress(share * UNPACKING_SHARE));
  return withUnpacked(staging, file.name, (source) => {
    const [test] = source.collection('tests', testSchema).list();
    if (!test) throw new UserError(`${file.name} holds no test. Save it again on the other workstation.`, 'damaged');
    const { warnings } = takeFiles(source, workspace.folder, progress);
    const missing = missingRecordings(workspace, test);
    return workspace.transaction(() => {
      const arrival = addTest(workspace, test);
      const added = addRecords(workspace, allRecords(source), arrival.testId);
      const gained =
        arrival.outcome === 'present' && added > 0
          ? [`New photographs and issued reports were added to it (${added}).`]
          : [];
      return { ...arrival, warnings: [...arrival.warnings, ...gained, ...warnings, ...missing] };
    });
  });
}
