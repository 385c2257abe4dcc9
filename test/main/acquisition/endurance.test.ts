import { fork } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { installation } from '#main/base/installation.ts';
import { listRecordings } from '#main/recordings/list-recordings.ts';
import { testsOf } from '#main/workspace/test-store.ts';
import { runCli, startCli } from '#test/support/cli.ts';
import { saveSetup } from '#test/support/edit.ts';
import { scratchFolder } from '#test/support/scratch.ts';
import { openServices } from '#test/support/services.ts';
import {
  connect,
  expectLive,
  linesOn,
  moreReadings,
  openPort,
  PATIENCE,
  readRecording,
  recordRun,
  stopAndRead,
  withTest,
} from './lab.ts';
import { socatMissing } from './pseudo-terminal.ts';

const FIELDS = 'time (ms), Stroke (mm), Load (kN), 101 (µε)';
const ROWS_PER_CYCLE = 20;

/** Cycles of 0.2 s on the instrument's own clock, from valley to valley. The gauge swings from 100 to 2100 µε. */
function cycles(from, count, stiffness = () => 1) {
  let text = '';
  for (let row = from * ROWS_PER_CYCLE; row < (from + count) * ROWS_PER_CYCLE; row++) {
    const share = (1 - Math.cos((2 * Math.PI * row) / ROWS_PER_CYCLE)) / 2;
    text += `${10 * row},${(40 * share).toFixed(3)},${(8 * share * stiffness(row / ROWS_PER_CYCLE)).toFixed(4)},${(100 + 2000 * share).toFixed(1)}\n`;
  }
  return text;
}

async function record(workspace, port, ...more) {
  const instrument = more.includes('--profile') ? [] : [...linesOn(port), '--set', `fields=${FIELDS}`];
  const cli = startCli([...recordRun(workspace), '--json', ...instrument, ...more]);
  onTestFinished(() => void cli.child.kill('SIGKILL'));
  await once(cli.child.stderr, 'data');
  return { ...cli, json: async () => JSON.parse((await cli.finished).stdout) };
}
const PEAKS = ['--keep', 'peaks', '--cycle-channel', 'Stroke'];
const stored = (workspace) => listRecordings(join(workspace, 'recordings'))[0];

describe.skipIf(socatMissing)('an endurance test (needs socat)', () => {
  it('keeps peaks with the zeros of its profile, goes on after a kill, stops at its count, and is analysed', async () => {
    const [services, port] = [await withTest(), await openPort()];
    const workspace = services.workspace.folder;
    let milliseconds = 0;
    port.stream(() => `${(milliseconds += 10)},0,0,100\n`);
    const { id } = await connect(services, port, 'lines', { fields: FIELDS }, { name: 'Amplifier' });
    await moreReadings(services, 2);
    await services.call('acquisition.zero', {});
    await saveSetup(services.call, { testId: 'test', zeroState: 'free' });
    port.fallSilent();
    await services.call('acquisition.disconnect', { id });

    const flags = [
      '--profile',
      'Amplifier',
      '--resume',
      ...PEAKS,
      '--load-channel',
      'Load',
      '--stop-after-cycles',
      '2000',
      '--halt-command',
      'HALT\\r',
    ];
    const first = await record(workspace, port, ...flags);
    port.write(cycles(0, 900));
    await vi.waitUntil(() => stored(workspace)?.cycles === 900, PATIENCE);
    first.child.kill('SIGKILL');
    await first.finished;
    expect(stored(workspace).state).toBe('interrupted');

    const second = await record(workspace, port, '--profile', 'Amplifier', '--resume');
    port.write(cycles(0, 1200));
    const info = await second.json();
    expect(info).toMatchObject({
      cycles: 2000,
      stoppedBy: 'cycles',
      keeps: 'peaks',
      state: 'complete',
      marks: [{ kind: 'gap' }, { kind: 'note' }],
    });
    expect(port.heard.toString()).toBe('HALT\r');
    expect(info.channels[0].length).toBeLessThan(2000 * ROWS_PER_CYCLE * 0.35);
    const times = readRecording(join(workspace, 'recordings', info.id)).times();
    expect(times.every((time, row) => row === 0 || time > times[row - 1])).toBe(true);

    await services.call('acquisition.addToTest', { recordingId: info.id, testId: 'test' });
    const {
      runs: [run],
      histories: [history],
    } = await services.call('analysis.ofTest', { testId: 'test' });
    expect(run.zeroState).toBe('free');
    // 2000 µε from the zero, at 200 GPa; 8 kN over 40 mm.
    expect(run.gauges[0]).toMatchObject({ minStress: expect.closeTo(0), maxStress: expect.closeTo(400e6, 0) });
    expect(run.gauges[0].cycles).toBeCloseTo(2000, -0.5);
    expect(history).toMatchObject({ cycles: 2000, failure: null, rate: { starting: expect.closeTo(200e3, -1) } });

    // It cracks during the next break.
    const changed = ['--stop-after-cycles', '3000', '--stop-on-rate-drop', '15%'];
    const third = await record(workspace, port, '--profile', 'Amplifier', '--resume', ...changed);
    port.write(cycles(0, 100, () => 0.8));
    const { cycles: count, marks } = await third.json();
    expect(marks.at(-1).text).toBe('The rate fell by 15 % at cycle 2001.');
    expect((await services.call('analysis.ofTest', { testId: 'test' })).histories).toMatchObject([
      { cycles: count, rateDrop: 0.15, failure: { cycle: 2001 } },
    ]);
  });

  it('keeps its longest time over a kill, and does not start again in place of a damaged recording', async () => {
    const [workspace, port] = [scratchFolder(), await openPort()];
    port.pace(100, (row) => cycles(row / ROWS_PER_CYCLE, 1).split('\n')[0] + '\n');
    const first = await record(workspace, port, ...PEAKS, '--resume', '--seconds', '2');
    await vi.waitUntil(() => stored(workspace)?.channels[0]?.length > 0, PATIENCE);
    first.child.kill('SIGKILL');
    await first.finished;
    const { id, stoppedBy } = await (await record(workspace, port, '--resume')).json();
    expect(stoppedBy).toBe('time');

    const manifest = join(workspace, 'recordings', id, 'recording.json');
    writeFileSync(manifest, readFileSync(manifest, 'utf8').replace('"Run"', '"Ruo"'));
    expect(await runCli([...recordRun(workspace), ...linesOn(port), '--resume'])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/"Run" cannot be resumed.*recording.json is damaged.*leave out --resume/),
    });
    expect(readdirSync(join(workspace, 'recordings'))).toEqual([id]);
  });

  it('stops when the rate drops, and halts the rig on another port', async () => {
    const [workspace, port, rig] = [scratchFolder(), await openPort(), await openPort()];
    const halt = ['--halt-port', rig.path, '--halt-command', 'OFF\\n', '--halt-line', 'rts'];
    const { json } = await record(
      workspace,
      port,
      '--cycle-channel',
      'Stroke',
      '--load-channel',
      'Load',
      '--stop-on-rate-drop',
      '10%',
      ...halt,
    );
    port.write(cycles(0, 200, (cycle) => (cycle < 80 ? 1 : 0.8)));
    const info = await json();
    // The crack comes within cycle 81, and must then last for ten whole cycles.
    expect(info).toMatchObject({
      cycles: 91,
      stoppedBy: 'rate-drop',
      marks: [{ text: 'The rate fell by 10 % at cycle 81.' }],
    });
    expect(rig.heard.toString()).toBe('OFF\n');
    // A pseudo-terminal has no control lines.
    expect(info.warnings.join()).toMatch(/RTS line .* could not be lowered/);
  });

  it('stops at a limit that is given in another unit', async () => {
    const [workspace, port] = [scratchFolder(), await openPort()];
    const { json } = await record(workspace, port, '--stop-above', 'Load=9000 N', '--stop-below', 'Stroke=-5');
    port.write(cycles(0, 20, (cycle) => (cycle < 10 ? 1 : 1.2)));
    expect(await json()).toMatchObject({
      cycles: null,
      stoppedBy: 'limit',
      marks: [{ text: 'Load went above 9 kN.', time: expect.closeTo(2.09) }],
    });
  });

  it('refuses a channel that is not there and a plan that lacks one, and keeps nothing', async () => {
    const [workspace, port] = [scratchFolder(), await openPort()];
    const { finished } = await record(workspace, port, '--keep', 'peaks', '--cycle-channel', 'Travel');
    port.write(cycles(0, 1));
    expect(await finished).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/no channel "Travel". Choose one of "Stroke"/),
    });
    const { stderr } = await runCli([...recordRun(workspace), ...linesOn(port), '--stop-on-rate-drop', '0.1']);
    expect(stderr).toMatch(/--cycle-channel: name the channel[^]*--load-channel: the rate needs/);
    expect(stored(workspace)).toBeUndefined();
  });

  it('goes on, with a message and a gap, when the acquisition process dies', async () => {
    const children = [];
    const services = openServices(undefined, (file, { onMessage, onExit }) => {
      const child = fork(process.env.SPRINGLAB_BUILT ? join(installation.root, 'out/main/acquisition.js') : file, {
        serialization: 'advanced',
        execArgv: [],
      });
      children.push(child.on('message', onMessage).on('exit', (_, signal) => onExit(signal)));
      return { send: (message) => child.send(message, () => undefined), end: () => child.kill() };
    });
    const messages = [];
    services.onEvent((name, { message }) => name === 'acquisition.restarted' && messages.push(message));
    const port = await openPort();
    port.pace(100, (count) => `${count}\n`);
    await connect(await withTest(undefined, services), port, 'lines', { fields: '101 (µε)' });
    await moreReadings(services, 2);
    await services.call('acquisition.record', { name: 'Run' });
    await vi.waitUntil(() => stored(services.workspace.folder).channels[0].length > 0, PATIENCE);
    children[0].kill('SIGKILL');
    await vi.waitUntil(() => messages.length > 0, PATIENCE);
    expect(messages).toEqual([
      expect.stringMatching(/has ended \(SIGKILL\). It was started again, and the recording goes on/),
    ]);
    await expectLive(services, (view) => view.capture.gaps).toBeGreaterThan(0);

    const { info, columns, times } = await stopAndRead(services);
    expect(info).toMatchObject({ state: 'complete', stoppedBy: 'user', marks: [{ kind: 'gap' }] });
    expect(times().at(-1) - (columns[0].at(-1) - columns[0][0]) / 100).toBeCloseTo(0, 0);
    expect(testsOf(services.workspace).get('test').runs).toHaveLength(1);
  });
});
