import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout } from 'node:timers/promises';
import { gunzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { seededRandom } from '#app/numeric/seeded-random.ts';
import { checkWorkspace } from '#main/archive/check-workspace.ts';
import { openRecording } from '#main/recordings/open-recording.ts';
import { SpringStore } from '#main/springs/spring-store.ts';
import { testsOf } from '#main/workspace/test-store.ts';
import { withWorkspace } from '#main/workspace/with-workspace.ts';
import { flatSpring } from '#test/main/springs/sample-springs.ts';
import { scratchFolder } from '#test/support/scratch.ts';

const KINDS = ['edit', 'dataImport', 'catalogueImport', 'export'];
const WORKSPACES = 2;
const KILLS_OF_EACH = 50;
const LATEST_KILL_MS = 60;

/** Lets the process get into its stride, kills it `delay` later, and gives all that it had confirmed. */
async function workAndKill(args, scratch, delay) {
  const env = { ...process.env, TMPDIR: scratch, TEMP: scratch, NODE_COMPILE_CACHE: join(scratch, 'compiled') };
  const script = join(import.meta.dirname, 'busy-process.ts');
  const child = spawn(process.execPath, [script, ...args], { env, stdio: ['ignore', 'pipe', 'inherit'] });
  const closed = once(child, 'close');
  const facts = [];
  const underWay = new Promise((resolve) =>
    createInterface(child.stdout).on('line', (line) => {
      facts.push(JSON.parse(line));
      if (facts.at(-1).underWay) resolve();
    }),
  );
  await Promise.race([underWay, closed]);
  await setTimeout(delay);
  child.kill('SIGKILL');
  expect((await closed)[1], 'the process was still at work').toBe('SIGKILL');
  return facts;
}

function expectAllKept(workspace, facts, scratch) {
  expect(checkWorkspace(workspace, () => undefined).faults).toEqual([]);

  const { documents, index } = new SpringStore(workspace);
  const notes = new Map(documents.list().map((spring) => [spring.id, spring.notes]));
  expect(facts.flatMap(({ springs = [] }) => springs).filter((id) => notes.get(id) !== 'edited')).toEqual([]);
  expect(index.search({ text: '', sortBy: 'name', offset: 0, limit: 1 }).total).toBe(notes.size);

  // A run that was never confirmed may be there or not, but never in part.
  const runs = testsOf(workspace)
    .list()
    .flatMap((test) => test.runs);
  expect(runs.map(({ id }) => id)).toEqual(expect.arrayContaining(facts.flatMap(({ runId }) => runId ?? [])));
  for (const { recordingId } of runs) {
    const { info } = openRecording(workspace.recordingFolder(recordingId));
    expect(info).toMatchObject({ state: 'complete', channels: [{ length: 9000, missing: 0, mean: 4499.5 }] });
  }

  // Unzipping checks the length and the checksum of the whole file.
  if (facts.some(({ exported }) => exported))
    expect(() => gunzipSync(readFileSync(join(scratch, 'backup')))).not.toThrow();
}

async function killRepeatedly(seed) {
  const [folder, scratch] = [scratchFolder(), scratchFolder()];
  const random = seededRandom(seed);
  const facts = [];
  await withWorkspace(folder, (workspace) => new SpringStore(workspace).save({ revision: 1, ...flatSpring('tested') }));
  for (let round = 0; round < KILLS_OF_EACH; round++) {
    const args = [folder, scratch, KINDS[round % KINDS.length], `round-${round}`];
    facts.push(...(await workAndKill(args, scratch, random.uniform() * LATEST_KILL_MS)));
    await withWorkspace(folder, (workspace) => expectAllKept(workspace, facts, scratch));
  }
}

it('opens with all that was confirmed after each of 100 kills during edits, imports and exports', async () => {
  await Promise.all(Array.from({ length: WORKSPACES }, (_, seed) => killRepeatedly(seed)));
}, 900_000);
