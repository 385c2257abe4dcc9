// Run by run.ts. Every path that the program is given is a Windows path, and each result is read from Linux.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { parse, stringify } from 'devalue';
import ExcelJS from 'exceljs';
import { WebSocket } from 'ws';
import { Client } from '#app/api/client.ts';
import { listRecordings } from '#main/recordings/list-recordings.ts';
import { openRecording } from '#main/recordings/open-recording.ts';
import { PseudoTerminal } from '#test/main/acquisition/pseudo-terminal.ts';
import { workedJobFiles } from '#test/support/worked-job.ts';
import { makeFolder, onLinux, serveWorkspace, springlab, startCli, startNode, until } from './wine.ts';

const LAB = makeFolder('C:\\시험실 자료 #1');
const SHARE = makeFolder('\\\\nas\\시험실');
const JOB = `${LAB}\\job.json`;
const RATE = 500;
for (const [name, content] of Object.entries(workedJobFiles())) writeFileSync(onLinux(`${LAB}\\${name}`), content);

/** What a window would be connected to. */
async function openWindow(t, workspace) {
  const { address, child, stop } = await serveWorkspace(workspace);
  const socket = new WebSocket(`${address.replace('http', 'ws')}socket`).on('error', () => undefined);
  const client = new Client((request) => socket.send(stringify(request)));
  socket.on('message', (data) => client.receive(parse(String(data))));
  await once(socket, 'open');
  t.after(stop);
  return { call: (name, input) => client.start(name, input).result, child, stop };
}

/** Another Windows program, such as a virus scanner, opens the first file that `find` gives and keeps it for a time. */
async function hold(t, find, milliseconds, ...args) {
  const script = `const fs = require('fs'); let path;
    console.log('looking');
    for (;;) try { if (path = (${find})(fs, ...process.argv.slice(1))) { fs.openSync(path); break; } } catch {}
    console.log('held');
    setTimeout(() => {}, ${milliseconds});`;
  const holder = startNode('--eval', script, ...args);
  t.after(holder.stop);
  await until(() => holder.printed().stdout.includes('looking'));
  return { ...holder, held: () => until(() => holder.printed().stdout.includes('held')) };
}

async function holdFile(t, path, milliseconds) {
  const holder = await hold(t, (_, given) => given, milliseconds, path);
  await holder.held();
  return holder;
}

/** An instrument whose two channels count up and down, so that a lost or spliced line shows. */
async function plugIn(t, name) {
  const port = await new PseudoTerminal(onLinux(name)).plugIn();
  t.after(() => port.unplug());
  return { port, start: () => port.pace(RATE, (count) => `${10_000 + count},${90_000 - count}\r\n`) };
}

function readRecording(workspace) {
  const parent = onLinux(`${workspace}\\recordings`);
  const [{ id } = {}] = listRecordings(parent);
  if (!id) return { rows: [] };
  const recording = openRecording(`${parent}/${id}`);
  const [up = [], down = []] = recording.info.channels.map(({ length }, index) =>
    recording.samples(index).read(0, length),
  );
  return { ...recording.info, rows: [...down].map((value, row) => [up[row], value]).filter(([first]) => first > 0) };
}

function assertUnbroken({ rows }) {
  assert.deepEqual(
    rows,
    rows.map((_, row) => [rows[0][0] + row, rows[0][1] - row]),
  );
}

async function sheetsOf(path) {
  return (await new ExcelJS.Workbook().xlsx.readFile(onLinux(path))).worksheets;
}

test('a job gives the figures that were worked by hand, and a report with its stress map', async () => {
  const { runs } = JSON.parse(await springlab('analyse', JOB, '--json', '--report', `${LAB}\\보고서.xlsx`));
  const { minStress, maxStress } = runs[1].gauges.find(({ name }) => name === '102');
  assert.deepEqual([minStress, maxStress].map(Math.round), [-1150e6, 50e6]);
  assert.ok((await sheetsOf(`${LAB}\\보고서.xlsx`))[0].getImages().length > 0);
});

test('a workspace is backed up, restored into a share, remembered and mended', async (t) => {
  const [workspace, restored] = [`${LAB}\\작업 공간`, `${SHARE}\\복원`];
  const first = await openWindow(t, workspace);
  const { testId } = await first.call('workspace.addExample');
  const { peak } = await first.call('analysis.ofTest', { testId });
  assert.deepEqual((await first.call('application.state')).notices, []);
  const { path } = await first.call('archive.backUp', { folder: `${SHARE}\\백업` });
  await springlab('workspace', 'backup', `${LAB}\\백업.slbackup`, '--workspace', workspace);
  await springlab('workspace', 'restore', path, '--workspace', restored);
  assert.match(await springlab('workspace', 'check', '--workspace', restored), /No damage/);
  await until(() => readdirSync(onLinux(`${workspace}\\backups`)).some((name) => /^daily.*sqlite$/.test(name)));
  await first.call('application.open', { folder: restored });
  await first.stop();

  const { call } = await openWindow(t);
  assert.deepEqual((await call('analysis.ofTest', { testId })).peak, peak);
  const { folder, notices } = await call('application.state');
  assert.equal(folder, restored);
  assert.match(notices[0].message, /network share/);

  writeFileSync(onLinux(`${workspace}\\springlab.sqlite`), 'x'.repeat(5000));
  await call('application.open', { folder: workspace });
  assert.equal((await call('application.state')).failure.code, 'damaged');
  await call('application.recover', { file: (await call('application.databaseCopies'))[0].file });
  assert.deepEqual((await call('analysis.ofTest', { testId })).peak, peak);
});

test('a command records on COM12 while recording.json is held, is killed, and resumes', async (t) => {
  const workspace = `${LAB}\\기록`;
  const { start } = await plugIn(t, 'COM12');
  // As Notepad saves it.
  const settings = JSON.stringify({ fields: '하중 (kN), 변위 (mm)', sampleRate: RATE });
  writeFileSync(onLinux(`${LAB}\\설정.json`), Buffer.from(`\ufeff${settings}`, 'utf16le'));
  const args = ['record', '--workspace', workspace, '--name', '내구', '--port', 'COM12', '--driver', 'lines'];
  const recorder = startCli(...args, '--settings', `${LAB}\\설정.json`);
  t.after(recorder.stop);
  const { id } = await until(() => readRecording(workspace).id && readRecording(workspace));
  const holder = await holdFile(t, `${workspace}\\recordings\\${id}\\recording.json`, 3000);
  start();
  await holder.finished;
  await until(() => readRecording(workspace).rows.length > 4 * RATE);
  assert.equal(recorder.child.exitCode, null);
  await recorder.stop();
  const before = readRecording(workspace);
  assertUnbroken(before);
  assert.deepEqual(
    before.channels.map(({ name }) => name),
    ['하중', '변위'],
  );

  // The next process may get the same id, and then only the missed heartbeats tell that the writer is gone.
  await setTimeout(5000);
  await springlab(...args, '--settings', `${LAB}\\설정.json`, '--resume', '--seconds', '2');
  const after = readRecording(workspace);
  assert.equal(after.state, 'complete');
  assert.deepEqual(after.rows.slice(0, before.rows.length), before.rows);
  assert.ok(after.rows.length > before.rows.length + RATE && after.marks.some(({ kind }) => kind === 'gap'));
});

test('the application records on COM13 and loses nothing while its main process stands still', async (t) => {
  const workspace = `${LAB}\\화면 기록`;
  const { start } = await plugIn(t, 'COM13');
  const { call, child } = await openWindow(t, workspace);
  const instrument = { id: 'rig', name: 'Rig', driver: 'lines', port: 'COM13', line: { baud: 115_200 } };
  await call('acquisition.saveInstrument', { ...instrument, settings: { sampleRate: RATE } });
  await call('acquisition.connect', { id: 'rig' });
  const sent = start();
  await until(async () => (await call('acquisition.live', {})).channels.length === 2);
  await call('acquisition.record', { name: 'Run' });
  child.kill('SIGSTOP');
  const stoppedAt = sent();
  await until(() => readRecording(workspace).rows.at(-1)?.[0] > 10_000 + stoppedAt + 3 * RATE);
  child.kill('SIGCONT');
  assert.equal((await call('acquisition.stop')).failure, undefined);
  assertUnbroken(readRecording(workspace));
});

test('a report waits for a scanner, passes a stale lock file, and leaves a file that stays open', async (t) => {
  const report = `${LAB}\\held.xlsx`;
  writeFileSync(onLinux(report), 'old');
  writeFileSync(onLinux(`${LAB}\\~$held.xlsx`), '');
  const excel = await holdFile(t, report, 600_000);
  const refused = await startCli('analyse', JOB, '--report', report).finished;
  assert.equal(refused.status, 2);
  assert.match(refused.stderr, /held.xlsx is open in Excel or another program/);
  assert.equal(readFileSync(onLinux(report), 'utf8'), 'old');

  const hasDraft = () => readdirSync(onLinux(LAB)).some((name) => name.endsWith('.part'));
  assert.ok(!hasDraft());
  const writing = springlab('analyse', JOB, '--report', report);
  await until(hasDraft);
  await setTimeout(3000);
  await excel.stop();
  await writing;
  assert.ok((await sheetsOf(report)).length > 1);
});

test('a restore waits for a scanner that has opened one of its files', async (t) => {
  const workspace = makeFolder(`${LAB}\\검사`);
  const firstUnpacked = (fs, folder) =>
    fs
      .readdirSync(folder, { recursive: true })
      .filter((name) => name.endsWith('.samples'))
      .map((name) => `${folder}\\${name}`)[0];
  const scanner = await hold(t, firstUnpacked, 3000, workspace);
  await springlab('workspace', 'restore', `${LAB}\\백업.slbackup`, '--workspace', workspace);
  await scanner.held();
  assert.match(await springlab('workspace', 'check', '--workspace', workspace), /No damage/);
});
