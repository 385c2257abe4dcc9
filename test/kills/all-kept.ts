// What must hold after any kill. `facts` are all that the killed processes had confirmed.
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { gunzipSync } from 'node:zlib';
import { unzipSync } from 'fflate';
import { checkWorkspace } from '#main/archive/check-workspace.ts';
import { databaseCopies } from '#main/archive/daily-copy.ts';
import { openRecording } from '#main/recordings/open-recording.ts';
import { recordingFolders } from '#main/recordings/recording-folders.ts';
import { issuedReportsOf, photographsOf } from '#main/attachments/attachment-store.ts';
import { SpringStore } from '#main/springs/spring-store.ts';
import { databaseUri } from '#main/workspace/database-uri.ts';
import { migrations } from '#main/workspace/migrate.ts';
import { removalMarks } from '#main/workspace/removal-marks.ts';
import { testsOf } from '#main/workspace/test-store.ts';
import { withWorkspace } from '#main/workspace/with-workspace.ts';
import { FIRST_FORMAT, IMPORTED_ROWS, LIVE_RECORDING } from './shared.ts';

const confirmed = (facts, key) => facts.flatMap((fact) => fact[key] ?? []);

function readDatabase(path) {
  const database = new DatabaseSync(databaseUri(path, 'immutable=1'), { readOnly: true });
  try {
    assert.equal(database.prepare('PRAGMA integrity_check').get().integrity_check, 'ok', path);
    const rows = ['springs', 'tests'].map((table) => database.prepare(`SELECT id, body FROM ${table}`).all());
    return { format: database.prepare('PRAGMA user_version').get().user_version, rows };
  } finally {
    database.close();
  }
}

function checkSprings(workspace, facts) {
  const { documents, index } = new SpringStore(workspace);
  const notes = new Map(documents.list().map((spring) => [spring.id, spring.notes]));
  for (const id of confirmed(facts, 'springs')) assert.equal(notes.get(id), 'edited', `spring ${id}`);
  assert.equal(index.search({ text: '', sortBy: 'name', offset: 0, limit: 1 }).total, notes.size);
}

/** A run that was never confirmed may be there or not, but never in part. */
function checkRuns(workspace, facts) {
  const runs = testsOf(workspace)
    .list()
    .flatMap((test) => test.runs);
  for (const id of ['road', ...confirmed(facts, 'runId')])
    assert.ok(
      runs.some((run) => run.id === id),
      `run ${id}`,
    );
  for (const { recordingId } of runs) {
    const { state, channels } = openRecording(workspace.recordingFolder(recordingId)).info;
    const [{ length, missing, mean }] = channels;
    assert.deepEqual([state, length, missing, mean], ['complete', IMPORTED_ROWS, 0, (IMPORTED_ROWS - 1) / 2]);
  }
  for (const { testId, recordingId } of confirmed(facts, 'purged')) {
    assert.equal(workspace.statement('SELECT 1 FROM tests WHERE id = ?').get(testId), undefined, `purged ${testId}`);
    assert.ok(!existsSync(workspace.recordingFolder(recordingId)), `purged recording ${recordingId}`);
  }
}

/** The check of the workspace has finished any removal that was begun. What is still listed can be restored whole. */
function checkDeleted(workspace) {
  assert.deepEqual(removalMarks(workspace.folder), []);
  for (const { document } of testsOf(workspace).everyEntry())
    for (const { recordingId } of document.runs)
      assert.equal(openRecording(workspace.recordingFolder(recordingId)).info.channels[0].length, IMPORTED_ROWS);
}

/** The check of the workspace has read the file of each against its hash. */
function checkRecords(workspace, facts) {
  for (const id of confirmed(facts, 'photograph')) assert.ok(photographsOf(workspace).find(id), `photograph ${id}`);
  for (const id of confirmed(facts, 'issued')) assert.ok(issuedReportsOf(workspace).find(id), `issued report ${id}`);
}

function checkLiveRecording(workspace, facts) {
  const recorded = Math.max(0, ...confirmed(facts, 'recorded'));
  if (recorded === 0) return;
  const recording = openRecording(workspace.recordingFolder(LIVE_RECORDING));
  const [{ length }] = recording.info.channels;
  assert.notEqual(recording.info.state, 'recording');
  assert.ok(length >= recorded, `${length} samples are left of ${recorded}`);
  for (const series of [recording.samples(0), recording.times(0)])
    assert.equal(
      series.read(0, length).findIndex((value, row) => value !== row),
      -1,
    );
}

/** Each reads a file to its end, and throws unless it is whole. */
const readers = {
  slbackup: gunzipSync,
  sltest: gunzipSync,
  xlsx: (bytes) => assert.ok('xl/workbook.xml' in unzipSync(bytes)),
  csv: (bytes) => assert.match(String(bytes), new RegExp(`\\b${IMPORTED_ROWS - 1}\\s+$`)),
};

/** A file under its own name is whole, confirmed or not. */
function checkFiles(scratch, facts) {
  const paths = [...confirmed(facts, 'backup'), ...confirmed(facts, 'saved').map((name) => join(scratch, name))];
  for (const path of paths) assert.ok(existsSync(path), path);
  for (const name of readdirSync(scratch)) readers[name.split('.').at(-1)]?.(readFileSync(join(scratch, name)));
  for (const path of confirmed(facts, 'backup')) rmSync(path);
}

async function checkMigrations(scratch, facts) {
  const { rows } = readDatabase(join(FIRST_FORMAT, 'springlab.sqlite'));
  for (const folder of confirmed(facts, 'old')) {
    await withWorkspace(folder, (workspace) => {
      assert.equal(workspace.obstacle, undefined);
      assert.deepEqual(
        checkWorkspace(workspace, () => undefined),
        { recordings: 2, faults: [] },
      );
      for (const recording of recordingFolders(workspace.recordingsFolder))
        assert.match(readFileSync(join(recording, 'recording.json'), 'utf8'), /"checksum": \d/);
    });
    assert.deepEqual(readDatabase(join(folder, 'springlab.sqlite')), { format: migrations.length, rows });
    const copies = databaseCopies(folder).map(({ path }) => readDatabase(path));
    assert.ok(copies.length > 0, `${folder} has no copy from before`);
    for (const copy of copies) assert.deepEqual(copy, { format: 1, rows });
  }
  rmSync(join(scratch, 'old'), { recursive: true, force: true });
}

/** `latest` are the facts of the last process. Its backups and old workspaces are removed once they are checked. */
export async function checkAllKept(folder, scratch, facts, latest) {
  await withWorkspace(folder, (workspace) => {
    assert.deepEqual(checkWorkspace(workspace, () => undefined).faults, []);
    for (const check of [checkDeleted, checkSprings, checkRuns, checkRecords, checkLiveRecording])
      check(workspace, facts);
  });
  for (const { path } of databaseCopies(folder)) readDatabase(path);
  checkFiles(scratch, [...latest, ...facts.filter(({ saved }) => saved)]);
  await checkMigrations(scratch, latest);
}
