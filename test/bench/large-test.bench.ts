// A test of 24 gauges × 12 runs × 500 000 samples, as the window asks for it. Then the export of one run.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { serialize } from 'node:v8';
import { addJob } from '#main/campaign/add-job.ts';
import { readJob } from '#main/cli/read-job.ts';
import { Services } from '#main/services/services.ts';
import { benchFolder, medianMs, mediansInTurns, onceMs, report } from './measure.ts';
import { writeRoadJob } from './road-job.ts';

const folder = benchFolder();
const workspace = join(folder, 'workspace');
const path = writeRoadJob(folder, 'road', { rows: 500_000, roads: 12 }).jobWith();
const call = { signal: new AbortController().signal, progress() {} };
let services = new Services(workspace);
const test = await addJob(
  services,
  await readJob(path, {}),
  { name: 'job', pathOf: (file) => join(folder, file) },
  call,
);

let [edits, reply] = [0];
async function ask(limits = test.limits) {
  reply = serialize(await services.call('analysis.figures', { testId: test.id, edited: { ...test, limits } }));
}

const against = { baseline: await onceMs(ask), baselineName: 'the first analysis' };
const editMs = await medianMs(() => ask({ ...test.limits, maxStress: 1e9 + ++edits }), 9);
report('Change one limit', { value: editMs, ...against, most: 100 });
report('Its reply', { value: reply.length / 1e6, unit: 'MB', baseline: 1, baselineName: 'the aim', most: 1 });
const restartMs = await medianMs(async () => {
  await services.close();
  services = new Services(workspace);
  await ask();
});
report('Open the test after a restart', { value: restartMs, ...against, most: 500 });

let file;
const [{ recordingId: id }] = test.runs;
const exportRun = async () => ({ file } = await services.call('recordings.export', { id, format: 'csv' }));
async function importAgain() {
  const input = {
    path: services.files.pathOf(file),
    options: {},
    folder: join(folder, `again-${++edits}`),
    name: 'Again',
  };
  await services.workers.run('import', 'record', input);
  rmSync(input.path);
}
const [value, baseline] = await mediansInTurns([exportRun, importAgain], 5);
report('Export of one run as CSV', { value, baseline, baselineName: 'importing that file', mostRatio: 1 });
await services.close();
