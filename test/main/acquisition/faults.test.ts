// Each case plays an instrument on a pseudo-terminal, which is read through the real serial library.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { describe, expect, it, vi } from 'vitest';
import { hex } from '#app/acquisition/framing/bytes.ts';
import { serialLink } from '#main/acquisition/ports/serial-link.ts';
import { Station } from '#main/acquisition/station/station.ts';
import { listRecordings } from '#main/recordings/list-recordings.ts';
import { openRecording } from '#main/recordings/open-recording.ts';
import { examples, instrumentOf } from '#test/app/acquisition/examples.ts';
import { startCli } from '#test/support/cli.ts';
import { consecutive, linesOn, PATIENCE, readRecording, recordRun } from './lab.ts';
import { PseudoTerminal, socatMissing } from './pseudo-terminal.ts';

/** Windows refuses to replace a file that another program has open. These folders' manifests are so held. */
const held = vi.hoisted(() => new Set());
vi.mock('node:fs/promises', async (original) => {
  const actual = await original();
  const refusal = Object.assign(new Error('operation not permitted'), { code: 'EPERM' });
  const rename = (from, to) =>
    [...held].some((folder) => to.startsWith(folder)) ? Promise.reject(refusal) : actual.rename(from, to);
  return { ...actual, rename };
});

const until = (isMet) => vi.waitUntil(isMet, PATIENCE);
const example = (name) => examples.find((candidate) => candidate.name === name);
const valid = (values) => values.filter(Number.isFinite);

async function plugIn({ onTestFinished }, clock) {
  const parent = mkdtempSync(join(tmpdir(), 'springlab-test-'));
  const [port, station, folder] = [
    await new PseudoTerminal(join(parent, 'port')).plugIn(),
    new Station(clock),
    join(parent, 'run'),
  ];
  onTestFinished(async () => {
    await station.close();
    await port.unplug();
    rmSync(parent, { recursive: true });
  });
  const rig = {
    port,
    station,
    parent,
    folder,
    async record(preset = 'lines', settings = {}, changes = {}) {
      const instrument = instrumentOf(preset, settings, { port: port.path, ...changes });
      rig.connection = await station.connect(instrument, serialLink(instrument));
      await station.record({ folder, header: { name: 'Run', source: { kind: 'instrument', name: 'Test' } } });
      await rig.connection.started;
    },
    readings: (count) => until(() => rig.connection.stream.counts.readings >= count),
    async stopAfter(count) {
      await rig.readings(count);
      await station.close();
      return readRecording(folder);
    },
  };
  return rig;
}

/** The first channel counts the readings, so each has a true time. Gives the largest error of a stored one. */
function worstTimeError({ columns: [counts], times }, rate) {
  const errors = valid(times().map((time, row) => time - counts[row] / rate));
  return Math.max(...errors) - Math.min(...errors);
}

describe.skipIf(socatMissing).concurrent('faults of a line (needs socat)', () => {
  it.for([{ sampleRate: 100 }, {}])(
    'marks 0.8 s that never arrive, with the settings %j',
    async (settings, context) => {
      const rig = await plugIn(context);
      await rig.record('lines', settings);
      rig.port.pace(100, (count) => (count < 200 || count >= 280 ? `${count}\n` : ''));
      const recording = await rig.stopAfter(320);
      expect(recording.info.marks).toMatchObject([{ kind: 'gap' }]);
      expect(Math.abs(recording.info.marks[0].duration - 0.8)).toBeLessThan(0.1);
      expect(Math.abs(recording.info.channels[0].sampleRate - 100)).toBeLessThan(4);
      expect(worstTimeError(recording, 100)).toBeLessThan(settings.sampleRate ? 0.06 : 0.4);
    },
  );

  it('marks a hold-up at 2 kHz, and stores no spliced line', async (context) => {
    const { port, parent } = await plugIn(context);
    const { child, finished } = startCli([...recordRun(parent), ...linesOn(port), '--set', 'sampleRate=2000']);
    context.onTestFinished(() => void child.kill('SIGKILL'));
    await once(child.stderr, 'data');
    // While the program is stopped, the port takes 4 kB and no more. It goes on in the middle of a line.
    let room = Infinity;
    const sent = port.pace(
      2000,
      (count) => {
        const line = `${10_000 + count},${90_000 - count}\n`;
        const taken = room === -1 ? line.slice(4) : line.slice(0, room);
        room = room === -1 ? Infinity : room - taken.length;
        return taken;
      },
      4,
    );
    await until(() => sent() > 3000);
    child.kill('SIGSTOP');
    room = 4096;
    await delay(800);
    child.kill('SIGCONT');
    room = -1;
    const resumedAt = sent();
    await until(() => sent() > resumedAt + 2500);
    child.kill('SIGINT');
    await finished;

    const recording = readRecording(join(parent, 'recordings', listRecordings(join(parent, 'recordings'))[0].id));
    const [first, second] = recording.columns;
    expect(recording.info.marks).toMatchObject([{ kind: 'gap' }]);
    expect(new Set(valid(first.map((value, row) => value + second[row])))).toEqual(new Set([100_000]));
    expect(worstTimeError(recording, 2000)).toBeLessThan(0.06);
  });

  it('marks a jump of the time field, and keeps the rate', async (context) => {
    const rig = await plugIn(context);
    await rig.record('lines', { fields: 'time (ms), Count' });
    rig.port.pace(100, (count) => (count < 50 || count >= 300 ? `${10 * count},${count}\n` : ''));
    const { info } = await rig.stopAfter(100);
    expect(info.marks).toMatchObject([
      { kind: 'gap', time: expect.closeTo(0.49, 1), duration: expect.closeTo(2.5, 1) },
    ]);
    expect(info.channels[0].sampleRate).toBeCloseTo(100, 0);
  });

  it('gives a sound stream in bursts no mark', async (context) => {
    const rig = await plugIn(context);
    await rig.record('lines', { sampleRate: 1000 });
    rig.port.pace(1000, (count) => `${count}\n`, 128);
    const { info, columns } = await rig.stopAfter(3000);
    expect([info.marks, info.warnings]).toEqual([[], []]);
    expect(columns[0]).toEqual(consecutive(0, columns[0].length));
  });

  it('warns when 100 Hz is stated and 80 Hz sent', async (context) => {
    const rig = await plugIn(context);
    await rig.record('lines', { sampleRate: 100 });
    rig.port.pace(80, (count) => `${count}\n`);
    const { info } = await rig.stopAfter(280);
    expect(info.warnings.join()).toMatch(/given as 100 Hz, but readings come at about/);
    expect(Math.abs(info.channels[0].sampleRate - 80)).toBeLessThan(6);
  });

  it('reads back the rate of a GSV-8 that refuses one, and keeps seven channels of an overload', async (context) => {
    const rig = await plugIn(context);
    const frame = (count) => {
      const bytes = Buffer.from(hex(`AA 17 ${count < 10 ? 'B0' : 'B1'} ${'3F000000'.repeat(8)} 85`));
      if (count >= 10) bytes.writeFloatBE(-2.1, 3 + 4 * 5);
      return bytes;
    };
    rig.port.onHeard = () => {
      if (!rig.port.heard.includes(hex('AA 90 8A 85 AA 90 24 85'))) return;
      rig.port.onHeard = () => undefined;
      rig.port.write(hex('AA 50 52 85  AA 54 00 41 20 00 00 85'));
      rig.port.pace(10, frame);
    };
    await rig.record('gsv8', { sampleRate: 1000, unit: 'mV/V' });
    const { info } = await rig.stopAfter(20);
    expect(info.warnings.join()).toMatch(/refused a command.*given as 1000 Hz, but the instrument reports 10 Hz/);
    expect(info.channels[0].sampleRate).toBeCloseTo(10, 0);
    expect(info.channels.map(({ overRange = 0 }) => overRange >= 10)).toEqual([0, 0, 0, 0, 0, 1, 0, 0].map(Boolean));
  });

  it.for([
    ['prints a greeting', 'HX711 demo\r\n', 12],
    ['only reads zero', '', 0],
  ])('doubts the zero of a board that restarts and %s', async ([, greeting, after], context) => {
    const rig = await plugIn(context);
    await rig.record('lines', { sampleRate: 50 });
    rig.port.pace(50, (count) => (count < 60 ? '5000\n' : count >= 130 ? `${after}\n` : count === 100 ? greeting : ''));
    const { info } = await rig.stopAfter(120);
    expect(info.marks).toMatchObject([{ kind: 'gap' }, { kind: 'zero', time: expect.closeTo(2.6, 0) }]);
    expect(info.warnings.join()).toMatch(/Its zero is in doubt/);
    expect(rig.connection.status().hint).toMatch(/zero again/);
  });

  it('follows a clock that is 3000 ppm slow for ten minutes of a made-up clock', async (context) => {
    let now = 0;
    const rig = await plugIn(context, () => now);
    await rig.record('lines', { sampleRate: 1 }, { silence: 1e6 });
    for (let count = 0; count < 600; count++) {
      now = 1 + 1.003 * count;
      rig.port.write(`${count}\n`);
      while (count > 0 && rig.connection.stream.counts.readings <= count) await delay(0);
      rig.connection.handOver();
    }
    const { info, times } = await rig.stopAfter(600);
    expect([info.marks, info.warnings]).toEqual([[], []]);
    expect(times().at(-1) - times()[100]).toBeCloseTo(499 * 1.003, 1);
    expect(info.channels[0].sampleRate).toBeCloseTo(1 / 1.003, 3);
  });

  it('gives labels on alternate lines a channel each', async (context) => {
    const rig = await plugIn(context);
    await rig.record();
    rig.port.write('Calibration factor: 696\r\n');
    rig.port.pace(40, (count) => (count % 2 ? 'Temp: 23.5\r\n' : 'Load: 1500\r\n'));
    const { info, columns } = await rig.stopAfter(30);
    expect(info.channels.map(({ name }) => name)).toEqual(['Load', 'Temp']);
    expect(columns.map((column) => [...new Set(valid(column))])).toEqual([[1500], [23.5]]);
  });

  it.for([
    ['Load_cell 1 output val: 12.30\r\n', {}, { name: 'Load_cell 1 output val', mean: expect.closeTo(12.3) }],
    ['ST,NT,+  1.234kg\r\n', {}, { unit: 'kg', mean: expect.closeTo(1.234) }],
    ['\0\0\x02-7.5\x03\r\n', {}, { mean: -7.5 }],
    ['#01 W<0042>N ok\r\n', { pattern: '*W<{Load (N)}>*' }, { name: 'Load', unit: 'N', mean: 42 }],
  ])('reads %j', async ([line, settings, channel], context) => {
    const rig = await plugIn(context);
    await rig.record('lines', settings);
    rig.port.pace(20, () => line);
    expect((await rig.stopAfter(5)).info.channels).toMatchObject([{ ...channel, missing: 0 }]);
  });

  it('loses nothing to an adapter that echoes requests', async (context) => {
    const rig = await plugIn(context);
    const { poll, frame } = example('Modbus RTU');
    rig.port.socat.stdout.on('data', (bytes) =>
      rig.port.write(Buffer.concat([bytes, bytes.includes(poll) ? frame : hex('')])),
    );
    await rig.record('laumas', { interval: 0.02 });
    const { info } = await rig.stopAfter(20);
    expect(info).toMatchObject({ warnings: [], channels: [{ mean: -4000, missing: 0 }] });
  });

  it('reads an AED that streams bare binary values, and marks those that are not coherent', async (context) => {
    const rig = await plugIn(context);
    rig.port.play({ ...example('HBM AED in binary'), frame: '' });
    await rig.record('hbm-aed', { format: 'binary' });
    await until(() => rig.port.heard.includes('MSV?0;'));
    rig.port.pace(25, (count) => hex(count === 20 ? '27 10 00 C8' : '27 10 00 08'));
    const { info } = await rig.stopAfter(40);
    expect(info).toMatchObject({ marks: [{ kind: 'gap' }], channels: [{ min: 1, max: 1, missing: 1 }] });
  });

  it('sends the start command again to a board that is deaf for 1.6 s', async (context) => {
    const rig = await plugIn(context);
    const opened = performance.now();
    rig.port.onHeard = () => performance.now() - opened > 1600 && rig.port.pace(50, () => '1\n');
    await rig.record('lines', { start: 'GO\\n' });
    await rig.readings(50);
    // The watchdog alone would have sent it twice, five seconds apart.
    expect(rig.port.heard.toString()).toMatch(/^(GO\n){2,7}$/);
    expect(rig.connection.restartedAt).toBe(-Infinity);
  });

  it('leaves the line as it is when a second program is refused the port, and checks parity', async (context) => {
    const rig = await plugIn(context);
    const line = () => execFileSync('stty', ['-a', '-F', rig.port.path], { encoding: 'utf8' });
    await rig.record('gsv4', {}, { line: { baud: 9600, parity: 'even' } });
    const before = line();
    expect(before).toMatch(/-ignpar parmrk inpck/);
    const other = instrumentOf('scpi', {}, { port: rig.port.path });
    await expect(serialLink(other)(() => undefined)).rejects.toThrow(/is in use/);
    expect(line()).toBe(before);
    rig.port.pace(100, () => example('GSV-4').frame);
    expect((await rig.stopAfter(10)).info.channels.map(({ overRange }) => overRange > 0)).toEqual([
      false,
      false,
      false,
      true,
    ]);
  });

  it('goes on while another program holds recording.json for 3 s', async (context) => {
    const rig = await plugIn(context);
    await rig.record();
    rig.port.pace(100, (count) => `${count}\n`);
    await rig.readings(20);
    held.add(rig.folder);
    rig.station.capture.note('Held');
    await rig.readings(320);
    expect(readRecording(rig.folder).info).toMatchObject({ state: 'recording', marks: [] });
    held.delete(rig.folder);
    await until(() => readRecording(rig.folder).info.marks.length > 0);
    const { info, columns } = await rig.stopAfter(0);
    expect(info.warnings).toEqual([]);
    expect(columns[0]).toEqual(consecutive(0, columns[0].length));
  });

  const overloaded = (name, frame, settings) => [name, { ...example(name), frame }, settings];
  it.for([
    overloaded('lines', '-OVER\r\n'),
    overloaded('Mark-10', '-OVERLOAD\r\n'),
    overloaded('GSV-2', hex('2C 00 00 00 00')),
    overloaded('HBM AED as text', '-1600000,31,004\r\n'),
    overloaded('SCPI', '-9.90000000E+37,101,+1.00000000E+00,102\r\n'),
    overloaded('Modbus RTU', example('Modbus RTU').frame, { overRangeBits: '11' }),
  ])('stores over range from %s as such, and shows no live value', async ([, played, settings], context) => {
    const rig = await plugIn(context);
    rig.port.play(played);
    await rig.record(played.preset, { ...played.settings, ...settings });
    await until(() => rig.connection.history.lastTime !== undefined);
    expect(rig.connection.history.latest(0)).toBeNaN();
    expect(await rig.station.average(rig.station.channels().slice(0, 1), 0.1)).toEqual([NaN]);
    await rig.stopAfter(3);
    expect(openRecording(rig.folder, { keepsOverRange: true }).samples(0).read(0, 1)[0]).toBe(-Infinity);
  });
});
