import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { portFailure } from '#main/acquisition/ports/port-failure.ts';
import { examples, rounded } from '#test/app/acquisition/examples.ts';
import { scratchFile } from '#test/support/scratch.ts';
import { openServices } from '#test/support/services.ts';
import { connect, expectLive, moreReadings, openPort, PATIENCE, stopAndRead } from './lab.ts';
import { socatMissing } from './pseudo-terminal.ts';

describe.skipIf(socatMissing)('through a serial port (needs socat)', () => {
  it.each(examples)('sets up, records and stops $name', async (example) => {
    const [services, port] = [openServices(), await openPort()];
    port.play(example);
    const { id } = await connect(services, port, example.preset, example.settings);
    await moreReadings(services, 2);
    await services.call('acquisition.record', { name: 'Run' });
    await moreReadings(services, 4);
    const { info, columns } = await stopAndRead(services);

    expect(info).toMatchObject({ state: 'complete', source: { kind: 'instrument' }, marks: [] });
    expect(info.channels[0].unit).toBe(example.unit);
    expect(columns[0].length).toBeGreaterThanOrEqual(4);
    expect(columns.map((column) => [...new Set(rounded(column))])).toEqual(example.values.map((value) => [value]));

    const heardBefore = port.heard.length;
    await services.call('acquisition.disconnect', { id });
    if (example.stop) await expect.poll(() => port.heard.includes(example.stop, heardBefore), PATIENCE).toBe(true);
  });

  it('hints at the baud rate when no frame fits, and shows the bytes', async () => {
    const [services, port] = [openServices(), await openPort()];
    const { id } = await connect(services, port);
    port.stream(() => Uint8Array.of(0xf8, 0x80, 0x78, 0x00, 0xfe, 0x98, 0xe0, 0x1e));
    await expectLive(services, (view) => view.connections[0].hint).toMatch(/no frame fits: check the baud rate/);
    const shown = async (form) => (await services.call('acquisition.monitor', { id, form }))[0].text;
    expect(await shown('hex')).toMatch(/^F8 80 78 00 FE/);
    expect(await shown('text')).toMatch(/^\\xF8\\x80x\\x00/);
    await expect(services.call('acquisition.record', { name: 'Run' })).rejects.toThrow(/has sent no reading yet/);
  });

  it('passes on what an instrument has against its set-up', async () => {
    const [services, port] = [openServices(), await openPort()];
    port.play({
      setup: [[Buffer.from('SYST:ERR?\n'), '+112,"Channel list: channel number out of range"\n']],
      poll: 'never',
    });
    await connect(services, port, 'scpi');
    await expectLive(services, (view) => view.connections[0].hint).toMatch(/channel number out of range/);
  });

  it('sends typed text and hex', async () => {
    const [services, port] = [openServices(), await openPort()];
    const { id } = await connect(services, port);
    await services.call('acquisition.send', { id, form: 'text', text: 'Z\\r' });
    await services.call('acquisition.send', { id, form: 'hex', text: '0c 01' });
    await expect.poll(() => port.heard.toString('hex'), PATIENCE).toBe('5a0d0c01');
  });

  it('says what to do about a port that is busy, absent or a file', async () => {
    const [services, other, port] = [openServices(), openServices(), await openPort()];
    await connect(other, port);
    await expect(connect(services, port)).rejects.toThrow(/is in use. Close the program/);
    await expect(connect(services, { path: `${port.path}9` })).rejects.toThrow(
      /does not exist. Plug the instrument in/,
    );
    const file = scratchFile('data.csv', '1,2');
    await expect(connect(services, { path: file }, 'gsv2')).rejects.toThrow(/is not a serial port/);
    expect(readFileSync(file, 'utf8')).toBe('1,2');
  });
});

it('says how to get permission for a port', () => {
  const error = new Error('Error: Permission denied, cannot open /dev/ttyUSB0');
  expect(portFailure('/dev/ttyUSB0', error).message).toMatch(/usermod -aG dialout/);
});
