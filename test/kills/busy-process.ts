// Works on a workspace until it is killed, printing each thing as soon as the services have confirmed it.
// Arguments: the workspace, a folder for files, the kind of work, and a prefix for names.
import { copyFileSync, cpSync, existsSync, readFileSync, writeFileSync, writeSync } from 'node:fs';
import { flushCompileCache } from 'node:module';
import { join } from 'node:path';
import { saveDailyCopy, todaysCopy } from '#main/archive/daily-copy.ts';
import { writeWhole } from '#main/files/write-whole.ts';
import { RecordingWriter } from '#main/recordings/recording-writer.ts';
import { Services } from '#main/services/services.ts';
import { taskModules } from '#main/workers/task-modules.ts';
import { Workspace } from '#main/workspace/workspace.ts';
import { flatSpring } from '#test/main/springs/sample-springs.ts';
import { addPhotograph } from '#test/support/pictures.ts';
import { FIRST_FORMAT, IMPORTED_ROWS, LIVE_RECORDING } from './shared.ts';

const [folder, scratch, kind, prefix] = process.argv.slice(2);
const services = new Services(folder);
const confirm = (fact) => writeSync(1, `${JSON.stringify(fact)}\n`);
const upload = (name, content) => services.call('files.create', { name, content });
const save = (file, name) =>
  writeWhole(join(scratch, name), (draft) => copyFileSync(services.files.pathOf(file), draft));

// Tasks run in this thread, so that the kill finds them at work and not waiting for a thread to start.
let workbook;
services.workers.run = async (area, name, input) => {
  // Laying a workbook out takes long and stores nothing. It is done once, so that the kills fall on the storing.
  if (name === 'writeReport' && workbook)
    return writeFileSync(input.path, Buffer.concat([workbook, Buffer.from(input.path)]));
  const output = await (await taskModules[area]())[name](input, () => undefined);
  if (name === 'writeReport') workbook = readFileSync(input.path);
  return output;
};

async function importRun(name) {
  const file = await upload('run.csv', ['Strain', ...Array(IMPORTED_ROWS).keys()].join('\n'));
  const mapping = { id: 'plain', options: {}, channels: [] };
  const to = { title: name, springId: 'tested' };
  return services.call('import.addRun', { file, mapping, run: { name, sampleRate: 100 }, to });
}

function openLiveRecording() {
  const path = services.workspace.recordingFolder(LIVE_RECORDING);
  if (existsSync(path)) {
    const writer = new RecordingWriter(path, 'resume');
    return { writer, series: [writer.resumed[0].appender, writer.resumed[0].clock] };
  }
  const writer = new RecordingWriter(path, { name: 'Live', source: { kind: 'generated', name: 'Test' }, live: true });
  const clock = writer.addClock();
  return { writer, series: [writer.addChannel({ name: 'Count', unit: '', sampleRate: 1, clock }), clock] };
}

const work = {
  async edit(name) {
    await services.call('springs.save', flatSpring(name));
    await services.call('springs.save', flatSpring(name, { notes: 'edited' }));
    confirm({ springs: [name] });
  },
  async catalogueImport(name) {
    const ids = Array.from({ length: 10 }, (_, index) => `${name}-${index}`);
    const file = await upload('springs.json', JSON.stringify(ids.map((id) => flatSpring(id, { notes: 'edited' }))));
    await services.call('springs.import', { file });
    confirm({ springs: ids });
  },
  async dataImport(name) {
    confirm({ runId: (await importRun(name)).runId });
  },
  async backup() {
    confirm({ backup: (await services.call('archive.backUp', { folder: scratch })).path });
  },
  async restore() {
    saveDailyCopy(services.workspace);
    await services.call('archive.restore', { file: services.files.adopt(todaysCopy(folder)) });
  },
  async export() {
    await save((await services.call('recordings.export', { id: 'road', format: 'csv' })).file, 'road.csv');
    confirm({ saved: 'road.csv' });
    await save((await services.call('archive.exportTest', { testId: 'road' })).file, 'road.sltest');
    confirm({ saved: 'road.sltest' });
  },
  async report(name) {
    await save(
      await services.call('report.create', { subject: { kind: 'test', id: 'road' }, sections: [] }),
      'report.xlsx',
    );
    confirm({ saved: 'report.xlsx' });
    confirm({ photograph: await addPhotograph(services, { testId: name }, name) });
    confirm({
      issued: (
        await services.call('report.issue', { testId: 'road', number: '1', by: 'Test engineer', reason: 'Corrected' })
      ).issued.id,
    });
  },
  async purge(name) {
    // The test has a recording of its own, which must go, and shares one, which must stay.
    const { testId } = await importRun(name);
    await services.call('tests.addRun', { testId, run: { name: 'Shared', recordingId: 'road' } });
    const { runs } = await services.call('tests.get', { id: testId });
    await services.call('tests.remove', { id: testId });
    await services.call('deleted.removeForGood', { items: [{ table: 'tests', id: testId }] });
    confirm({ purged: { testId, recordingId: runs[0].recordingId } });
  },
  migration(name) {
    const old = join(scratch, 'old', name);
    cpSync(FIRST_FORMAT, old, { recursive: true });
    confirm({ old });
    new Workspace(old).close();
    confirm({ migrated: old });
  },
  async resumedRecording() {
    const { writer, series } = openLiveRecording();
    for (let block = 0; block < 3; block++) {
      const values = Float64Array.from({ length: 1501 }, (_, index) => series[0].length + index);
      series.forEach((each) => each.append(values));
      await writer.flush();
      confirm({ recorded: series[0].length });
    }
    await writer.finish();
  },
};

const start = performance.now();
await work[kind](prefix);
const roundMs = performance.now() - start;
// A killed process would never save it, and every start would compile the sources again.
flushCompileCache();
confirm({ underWay: true, roundMs });
for (let number = 0; ; number++) await work[kind](`${prefix}-${number}`);
