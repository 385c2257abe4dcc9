import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { ArchiveNotes, TestArrival } from '#app/api/archive.ts';
import type { Test } from '#app/campaign/test.ts';
import { UserError } from '#app/errors/user-error.ts';
import { specimenSchema } from '#app/springs/specimen.ts';
import { sameDesign, springTitle } from '#app/springs/spring.ts';
import { copyName } from '#app/text/fields.ts';
import type { Progress } from '#main/base/call.ts';
import { finishRemovals } from '#main/deleted/remove-for-good.ts';
import { KeptFiles } from '#main/attachments/kept-files.ts';
import {
  addAttachments,
  allAttachments,
  filesOf,
  attachmentFaults,
  attachmentsOf,
} from '#main/attachments/attachment-store.ts';
import { SpringStore } from '#main/springs/spring-store.ts';
import { isDeleted } from '#main/workspace/checked-table.ts';
import { derivedId } from '#main/workspace/derived-id.ts';
import { DATABASE_FILE } from '#main/workspace/layout.ts';
import { MaterialStore } from '#main/workspace/material-store.ts';
import { testsOf } from '#main/workspace/test-store.ts';
import { withWorkspace } from '#main/workspace/with-workspace.ts';
import type { Workspace } from '#main/workspace/workspace.ts';
import { runningRecordings, stagesOf } from './backup.ts';
import { damagedRecordings, missingRecordings, usesIn } from './check-workspace.ts';
import { takeFiles, unpacking, withUnpacked } from './open-unpacked.ts';
import { unpackArchive, type ArchiveFile } from './unpack-archive.ts';
import { writeArchive } from './write-archive.ts';

/** Writes a test with its recordings, photographs and issued reports as one file. It carries its own spring, specimen and material. */
export async function packTest(
  workspace: Workspace,
  staging: string,
  { testId, path }: { testId: string; path: string },
  progress: Progress,
): Promise<ArchiveNotes> {
  const { checking, writing } = stagesOf(progress);
  const test = testsOf(workspace).get(testId);
  const [records, uses] = [attachmentsOf(workspace, test), usesIn(test)];
  const ofRecords = await withWorkspace(staging, (packed) => {
    testsOf(packed).put(test);
    addAttachments(packed, records, test.id);
    return attachmentFaults(packed, workspace);
  });
  const folders = [...new Set(test.runs.map((run) => workspace.recordingFolder(run.recordingId)))].filter(existsSync);
  const faults = [...missingRecordings(workspace, uses), ...damagedRecordings(folders, uses, checking), ...ofRecords];
  const warnings = runningRecordings(folders);
  const keptFiles = new KeptFiles(workspace).paths(filesOf(records));
  const databasePath = join(staging, DATABASE_FILE);
  await writeArchive(path, { kind: 'test', databasePath, recordingFolders: folders, keptFiles }, writing);
  return { warnings, faults };
}

/** Adds what the catalogue lacks of a test's spring, specimen and material. What it has, deleted or not, stays as it is. */
function addToCatalogue(workspace: Workspace, { spring, specimen, material }: Test): string[] {
  const materials = new MaterialStore(workspace);
  const springs = new SpringStore(workspace);
  const specimens = workspace.collection('specimens', specimenSchema);
  if (material && !materials.inLibrary(material.id) && !materials.stored.entry(material.id))
    materials.stored.put(material);
  if (specimen && !specimens.entry(specimen.id)) specimens.put(specimen);
  if (!spring) return [];
  const entry = springs.documents.entry(spring.id);
  if (entry?.damage) return [entry.damage.message];
  const known = entry?.document ?? springs.save(spring);
  if (entry && isDeleted(entry.row))
    return [`The spring "${springTitle(known)}" stays among the deleted items. The test has its own copy of it.`];
  if (sameDesign(known, spring)) return [];
  return [`The catalogue has another design for "${springTitle(known)}". The test keeps the one that it was made on.`];
}

/** Takes the first ID that is free or holds the same test. The IDs of its copies follow from the file, so they are found again. */
function addTest(workspace: Workspace, test: Test, id = test.id): TestArrival {
  const [tests, isCopy] = [testsOf(workspace), id !== test.id];
  const known = tests.entry(id);
  const title = isCopy ? (known?.document?.title ?? copyName(test.title)) : test.title;
  const arriving = { ...test, id, title };
  if (!known) {
    tests.put(arriving);
    return { testId: id, title, outcome: isCopy ? 'copy' : 'added', warnings: addToCatalogue(workspace, test) };
  }
  if (!isDeepStrictEqual(known.document, arriving))
    return addTest(workspace, test, derivedId(id, JSON.stringify(test)));
  if (isDeleted(known.row)) tests.restore(id);
  return { testId: id, title, outcome: isDeleted(known.row) ? 'restored' : 'present', warnings: [] };
}

/** Brings in a test from another workstation. Nothing that the workspace has is overwritten. */
export async function unpackTest(
  workspace: Workspace,
  staging: string,
  file: ArchiveFile,
  progress: Progress,
): Promise<TestArrival> {
  finishRemovals(workspace);
  await unpackArchive(file, { kind: 'test' }, staging, unpacking(progress));
  return withUnpacked(staging, file.name, (source) => {
    const [test] = testsOf(source).list();
    if (!test) throw new UserError(`${file.name} holds no test. Save it again on the other workstation.`, 'damaged');
    const { warnings } = takeFiles(source, { folder: workspace.folder, putsBack: false }, progress);
    const missing = missingRecordings(workspace, usesIn(test));
    return workspace.transaction(() => {
      const arrival = addTest(workspace, test);
      const added = addAttachments(workspace, allAttachments(source), arrival.testId);
      const gained =
        arrival.outcome === 'present' && added > 0
          ? [`New photographs and issued reports were added to it (${added}).`]
          : [];
      return { ...arrival, warnings: [...arrival.warnings, ...gained, ...warnings, ...missing] };
    });
  });
}
