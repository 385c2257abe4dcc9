import { closeSync, openSync, readFileSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { blocksOf } from '#app/recordings/samples.ts';
import { withStaging } from '#main/archive/staging.ts';
import { CHUNK_LENGTH, SAMPLE_BYTES } from '#main/recordings/layout.ts';
import { openRecording } from '#main/recordings/open-recording.ts';
import { flatSpring } from '#test/main/springs/sample-springs.ts';
import { saveSpecimens } from '#test/support/edit.ts';
import { storeRecording } from '#test/support/recordings.ts';
import { openServices } from '#test/support/services.ts';

export const strains = Array.from({ length: 3 * CHUNK_LENGTH + 5 }, (_, index) => 500 * Math.sin(index / 7));

/** Two springs, and for the first a specimen, a material of the lab's own and a test with one recording. */
export async function sampleWorkspace(services = openServices()) {
  await services.call('materials.save', { id: 'own', name: 'Own steel' });
  await services.call('springs.save', flatSpring('rear', { name: '뒤 판스프링', materialId: 'own' }));
  await services.call('springs.save', flatSpring('front'));
  const specimens = [{ id: 'a', springId: 'rear', name: 'A' }];
  await saveSpecimens(services.call, 'rear', specimens);
  for (const id of ['paved', 'other']) {
    await storeRecording([{ name: '101', values: strains }], services.workspace.recordingFolder(id));
  }
  const gauges = [{ name: '101', leaf: 1, side: 'front', position: '100 mm', face: 'tension' }];
  const { id } = await services.call('tests.create', { title: 'Road', springId: 'rear', specimenId: 'a', gauges });
  await services.call('tests.addRun', { testId: id, run: { name: 'Paved', recordingId: 'paved' } });
  return { services, test: await services.call('tests.get', { id }) };
}

/** Runs one of the archive functions as its worker would, without the wait for a thread. */
export function runStaged({ workspace }, work, input) {
  return withStaging(workspace.folder, (staging) => work(workspace, staging, input, () => undefined));
}

export function samplesOf({ workspace }, id) {
  const values = [];
  for (const block of blocksOf(openRecording(workspace.recordingFolder(id)).samples(0))) values.push(...block);
  return values;
}

export function damageSecondChunk({ workspace }, id) {
  const descriptor = openSync(join(workspace.recordingFolder(id), '0.samples'), 'r+');
  writeSync(descriptor, 'damage', (CHUNK_LENGTH + 100) * SAMPLE_BYTES);
  closeSync(descriptor);
}

/** Changes the text of a row behind SpringLab's back, as a faulty disk does. */
export function damageRow({ workspace }, table, id, from, to) {
  const database = new DatabaseSync(join(workspace.folder, 'springlab.sqlite'));
  const change = database.prepare(`UPDATE ${table} SET body = replace(body, ?1, ?2) WHERE id = ?3 AND instr(body, ?1)`);
  const { changes } = change.run(from, to, id);
  database.close();
  if (changes !== 1) throw new Error(`${table} ${id} holds no ${from}`);
}

export function damageManifest({ workspace }, id, from, to) {
  const path = join(workspace.recordingFolder(id), 'recording.json');
  writeFileSync(path, readFileSync(path, 'utf8').replace(from, to));
}
