import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout } from 'node:timers/promises';
import { seededRandom } from '#app/numeric/seeded-random.ts';
import { installation } from '#main/base/installation.ts';
import { RecordingWriter } from '#main/recordings/recording-writer.ts';
import { SpringStore } from '#main/springs/spring-store.ts';
import { testsOf } from '#main/workspace/test-store.ts';
import { withWorkspace } from '#main/workspace/with-workspace.ts';
import { flatSpring } from '#test/main/springs/sample-springs.ts';
import { checkAllKept } from './all-kept.ts';
import { IMPORTED_ROWS } from './shared.ts';

export const KINDS =
  'edit dataImport catalogueImport resumedRecording report purge export backup restore migration'.split(' ');
/** The kill falls anywhere in a span as long as the first, slowest round of the work, within these limits. */
const SPAN_MS = { least: 50, most: 800 };
const NODE_COMPILE_CACHE = join(installation.root, 'node_modules/.cache/compiled');

/** Lets the process get into its stride, kills it at a `share` of the span, and gives all that it had confirmed. */
async function workAndKill(args, temporary, share) {
  const env = { ...process.env, TMPDIR: temporary, TEMP: temporary, NODE_COMPILE_CACHE };
  const script = join(import.meta.dirname, 'busy-process.ts');
  const child = spawn(process.execPath, [script, ...args], { env, stdio: ['ignore', 'pipe', 'inherit'] });
  const closed = once(child, 'close');
  const facts = [];
  const underWay = new Promise((resolve) =>
    createInterface(child.stdout).on('line', (line) => {
      facts.push(JSON.parse(line));
      if (facts.at(-1).underWay) resolve(facts.at(-1).roundMs);
    }),
  );
  const roundMs = await Promise.race([underWay, closed.then(() => 0)]);
  await setTimeout(share * Math.min(SPAN_MS.most, Math.max(SPAN_MS.least, roundMs)));
  child.kill('SIGKILL');
  assert.equal((await closed)[1], 'SIGKILL', 'the process was still at work');
  return facts;
}

async function addRoadTest(workspace) {
  const spring = new SpringStore(workspace).save({ revision: 1, ...flatSpring('tested') });
  const header = { name: 'Road', source: { kind: 'generated', name: 'Test' } };
  const writer = new RecordingWriter(workspace.recordingFolder('road'), header);
  writer.addChannel({ name: '101', unit: 'µε', sampleRate: 100 }).append([...Array(IMPORTED_ROWS).keys()]);
  await writer.finish();
  const gauges = [{ name: '101', leaf: 1, side: 'front', position: '100 mm', face: 'tension' }];
  const runs = [{ id: 'road', name: 'Road', recordingId: 'road' }];
  testsOf(workspace).put({ id: 'road', title: 'Road', createdAt: new Date().toISOString(), spring, gauges, runs });
}

/** Kills one process after another on a new workspace in the empty `root`. Gives how many things they confirmed. */
export async function killRepeatedly(root, seed, kills) {
  const [folder, scratch, temporary] = ['workspace', 'files', 'temporary'].map((name) => join(root, name));
  [scratch, temporary].forEach((each) => mkdirSync(each));
  const random = seededRandom(seed);
  const facts = [];
  await withWorkspace(folder, addRoadTest);
  for (let round = 0; round < kills; round++) {
    const kind = KINDS[round % KINDS.length];
    try {
      const latest = await workAndKill([folder, scratch, kind, `round-${round}`], temporary, random.uniform());
      facts.push(...latest.filter(({ underWay }) => !underWay));
      await checkAllKept(folder, scratch, facts, latest);
    } catch (cause) {
      throw new Error(`Kill ${round + 1} of seed ${seed}, during ${kind}, in ${root}`, { cause });
    }
  }
  return facts.length;
}
