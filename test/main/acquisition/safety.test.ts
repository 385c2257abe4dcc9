import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { describe, expect, it, onTestFinished } from 'vitest';
import { listRecordings } from '#main/recordings/list-recordings.ts';
import { cliPath, runCli, startCli } from '#test/support/cli.ts';
import { scratchFolder } from '#test/support/scratch.ts';
import { openServices } from '#test/support/services.ts';
import {
  connect,
  consecutive,
  expectLive,
  moreReadings,
  openPort,
  PATIENCE,
  readRecording,
  stopAndRead,
} from './lab.ts';
import { socatMissing } from './pseudo-terminal.ts';

const recordArguments = (workspace, port, ...more) => [
  ...['record', '--workspace', workspace, '--name', 'Run', '--port', port.path, '--driver', 'lines'],
  ...more,
];
const recordingsIn = (workspace) => listRecordings(join(workspace, 'recordings'));
const onlyRecording = (workspace) => readRecording(join(workspace, 'recordings', recordingsIn(workspace)[0].id));

async function startRecording(workspace, port, ...more) {
  const cli = startCli(recordArguments(workspace, port, ...more));
  onTestFinished(() => void cli.child.kill('SIGKILL'));
  await once(cli.child.stderr, 'data');
  return cli;
}

describe.skipIf(socatMissing)('a recording is safe (needs socat)', () => {
  it('keeps all but the last second after kill -9, and is marked as interrupted', async () => {
    const [workspace, port] = [scratchFolder(), await openPort()];
    const { child, finished } = await startRecording(workspace, port);
    let sent = 0;
    port.stream(() => `${++sent},${-sent}\n`, 5);
    await expect.poll(() => recordingsIn(workspace)[0].channels[0]?.length, PATIENCE).toBeGreaterThan(50);
    expect(recordingsIn(workspace)[0].state).toBe('recording');
    const sentASecondBefore = sent;
    await delay(1000);
    child.kill('SIGKILL');
    await finished;

    const { info, columns } = onlyRecording(workspace);
    expect(info.state).toBe('interrupted');
    expect(columns[0].length).toBeGreaterThanOrEqual(sentASecondBefore);
    expect(columns[0]).toEqual(consecutive(1, columns[0].length));
    expect(info.channels[0].sampleRate).toBeGreaterThan(0);
  });

  it('marks a gap when the device is pulled in mid-stream, and goes on when it is back', async () => {
    const [services, port] = [openServices(), await openPort()];
    await connect(services, port);
    await delay(200);
    port.write('Load (kN), Strain (ue)\n');
    port.stream(() => '1,10\n'.repeat(200), 1);
    await moreReadings(services, 2);
    await services.call('acquisition.record', { name: 'Run' });
    await moreReadings(services, 1000);

    await port.unplug();
    await expectLive(services, (view) => view.connections[0].hint).toMatch(/The device is gone/);
    await expectLive(services, (view) => [view.connections[0].state, view.channels[0].latest]).toEqual(['lost', NaN]);
    await port.plugIn();
    port.stream(() => '2,20\n');
    await moreReadings(services, 10);

    const { info, columns, times } = await stopAndRead(services);
    expect(columns[0].filter((value, row) => !Object.is(value, columns[0][row - 1]))).toEqual([1, NaN, 2]);
    const [lastBefore, firstAfter] = [times()[columns[0].lastIndexOf(1)], times()[columns[0].indexOf(2)]];
    expect(info.marks).toMatchObject([{ kind: 'gap', time: lastBefore }]);
    expect(info.marks[0].duration).toBeGreaterThan(0.4);
    expect(info.marks[0].duration).toBeCloseTo(firstAfter - lastBefore, 0);
  });

  it('starts an instrument again that fell silent on a port that is still there', async () => {
    const [services, port] = [openServices(), await openPort()];
    const example = { start: Buffer.from('GO\n'), frame: '1\n' };
    port.play(example);
    await connect(services, port, 'lines', { start: 'GO\\n' }, { silence: 0.5 });
    await moreReadings(services, 2);
    await services.call('acquisition.record', { name: 'Run' });
    await moreReadings(services, 2);
    port.fallSilent();
    port.heard = Buffer.alloc(0);
    port.play(example);
    await expectLive(services, (view) => view.capture.gaps).toBe(1);
    await moreReadings(services, 2);
    expect((await stopAndRead(services)).info.marks[0].duration).toBeGreaterThan(4);
  });

  // A limit on the size of files makes the system refuse a write part-way, as a full disk does, and needs no root.
  it('stops cleanly when the disk takes no more, and keeps what was written', async () => {
    const [workspace, port] = [scratchFolder(), await openPort()];
    const child = spawn('sh', [
      '-c',
      'ulimit -f 1000; exec "$@"',
      'sh',
      process.execPath,
      cliPath,
      ...recordArguments(workspace, port),
    ]);
    onTestFinished(() => void child.kill('SIGKILL'));
    let stderr = '';
    await once(
      child.stderr.on('data', (text) => (stderr += text)),
      'data',
    );
    let sent = 0;
    port.stream(() => consecutive((sent += 1000) - 1000, 1000).join('\n') + '\n');
    const [status] = await once(child, 'close');

    expect(status).toBe(2);
    expect(stderr).toMatch(/is full.*"Run" is kept/);
    const { info, columns } = onlyRecording(workspace);
    expect(info).toMatchObject({ state: 'complete', stoppedBy: 'disk' });
    expect(info.warnings.join()).toMatch(/stopped early.*is full/);
    expect(columns[0].length).toBeGreaterThan(10_000);
    expect(columns[0]).toEqual(consecutive(0, columns[0].length));
  });

  it('keeps the computer awake while it runs, and is completed when the application closes', async () => {
    const [services, port] = [openServices(), await openPort()];
    port.stream(() => '1\n');
    const { id } = await connect(services, port);
    await moreReadings(services, 2);
    await services.call('acquisition.record', { name: 'Run' });
    await moreReadings(services, 2);
    expect(services.activities()).toEqual(['Recording "Run"']);
    await expect(services.call('acquisition.disconnect', { id })).rejects.toThrow(/Stop the recording/);
    await expect(services.call('acquisition.zero', {})).rejects.toThrow(/Stop the recording/);
    await services.close();
    expect(services.activities()).toEqual([]);
    expect(onlyRecording(services.workspace.folder).info.state).toBe('complete');
  });
});

describe.skipIf(socatMissing)('springlab record (needs socat)', () => {
  it('stores bad frames and over-range values as missing, and counts them', async () => {
    const [workspace, port] = [scratchFolder(), await openPort()];
    const { finished } = await startRecording(workspace, port, '--seconds', '1', '--baud', '9600');
    port.write('1,2\r\n3,4\r\n5,#\xff\r\n7,ovf\r\n9,10\r\n');
    const { status, stdout, stderr } = await finished;
    expect(status).toBe(0);
    expect(stdout).toMatch(/CH2 +3 +2 /);
    expect(stderr).toMatch(/bad or lost frames, stored as missing: 1\.\n.*over-range values, stored as missing: 1\./);

    const csv = join(workspace, 'out.csv');
    await runCli(['export', '--workspace', workspace, 'Run', csv]);
    const rows = readFileSync(csv, 'utf8').trim().split(/\r?\n/);
    expect(rows.map((row) => row.replace(/^[^,]*,/, ''))).toEqual(['CH1,CH2', '1,2', '3,4', ',', '7,', '9,10']);
  });

  it('times readings by a time field, stops at Ctrl+C, and does not reuse a name', async () => {
    const [workspace, port] = [scratchFolder(), await openPort()];
    const { child, finished } = await startRecording(
      workspace,
      port,
      '--settings',
      '{"fields": "time (ms), Load (N)"}',
    );
    port.write('7000,1\n7010,2\n7025,3\n');
    await expect.poll(() => recordingsIn(workspace)[0].channels[0]?.length, PATIENCE).toBe(3);
    child.kill('SIGINT');
    expect((await finished).status).toBe(0);
    const { info, times } = onlyRecording(workspace);
    expect(info.state).toBe('complete');
    expect(times().map((time) => time.toFixed(6))).toEqual(['0.000000', '0.010000', '0.025000']);
    expect(await runCli(recordArguments(workspace, port))).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/already has/),
    });
  });

  it('keeps a lone reading, which tells its channels only when no second one will come', async () => {
    const [workspace, port] = [scratchFolder(), await openPort()];
    const { child, finished } = await startRecording(workspace, port);
    port.write('1.5,2\n');
    await delay(300);
    child.kill('SIGINT');
    expect((await finished).status).toBe(0);
    expect(onlyRecording(workspace).columns).toEqual([[1.5], [2]]);
  });

  it('keeps nothing, and says what to check, when no reading comes', async () => {
    const [workspace, port] = [scratchFolder(), await openPort()];
    const { status, stderr } = await runCli(recordArguments(workspace, port, '--seconds', '0.3'));
    expect([status, recordingsIn(workspace)]).toEqual([2, []]);
    expect(stderr).toMatch(/nothing was recorded. Nothing arrives: check/);
  });

  it.each([
    [['--driver', 'tds530'], /no driver "tds530".*lines, gsv2/],
    [['--baud', 'fast'], /--baud fast: give a whole number/],
    [['--seconds', '-1'], /--seconds: must be above zero/],
  ])('refuses %j', async (flags, message) => {
    const workspace = scratchFolder();
    const result = await runCli(recordArguments(workspace, { path: join(workspace, 'port') }, ...flags));
    expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  });
});
