import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { openRecording } from '#main/recordings/open-recording.ts';
import { testsOf } from '#main/workspace/test-store.ts';
import { instrumentOf } from '#test/app/acquisition/examples.ts';
import { saveSetup } from '#test/support/edit.ts';
import { scratchFolder } from '#test/support/scratch.ts';
import { openServices } from '#test/support/services.ts';
import { PseudoTerminal } from './pseudo-terminal.ts';

/** Generous, since the tests wait for a state and never for a time. */
export const PATIENCE = { timeout: 60_000, interval: 25 };

export async function openPort() {
  const port = await new PseudoTerminal(join(scratchFolder(), 'port')).plugIn();
  onTestFinished(() => port.unplug());
  return port;
}

export const recordRun = (workspace) => ['record', '--workspace', workspace, '--name', 'Run'];
export const linesOn = (port) => ['--port', port.path, '--driver', 'lines'];

export async function connect(services, port, preset = 'lines', settings = {}, changes = {}) {
  const instrument = instrumentOf(preset, settings, { port: port.path, ...changes });
  await services.call('acquisition.saveInstrument', instrument);
  await services.call('acquisition.connect', { id: instrument.id });
  return instrument;
}

export const live = (services) => services.call('acquisition.live', {});

export function expectLive(services, pick) {
  return expect.poll(async () => pick(await live(services)), PATIENCE);
}

/** Waits until every instrument has sent `count` more readings. */
export async function moreReadings(services, count) {
  const counts = ({ connections }) => connections.map((connection) => connection.counts.readings);
  const before = counts(await live(services));
  await expectLive(services, (view) => counts(view).every((now, index) => now >= before[index] + count)).toBe(true);
}

export function readRecording(folder) {
  const recording = openRecording(folder, { keepsOverRange: true });
  const all = (samples) => [...samples.read(0, samples.length)];
  const columns = recording.info.channels.map((_, index) => all(recording.samples(index)));
  return { info: recording.info, columns, times: (channel = 0) => all(recording.times(channel)) };
}

export async function stopAndRead(services) {
  const { recordingId } = await services.call('acquisition.stop', undefined);
  return readRecording(services.workspace.recordingFolder(recordingId));
}

export const consecutive = (first, count) => Array.from({ length: count }, (_, index) => first + index);

export const place = { leaf: 1, side: 'front', position: '200 mm' };

export async function withTest(gauges = [{ name: '101', ...place }], services = openServices()) {
  const design = {
    modulus: '200 GPa',
    clampLength: '100 mm',
    leaves: [{ front: 0.5, rear: 0.5, width: 0.06, thickness: 0.01 }],
  };
  const spring = { id: 'spring', revision: 1, partNumber: 'A', name: 'A', type: 'leaf-pack', design };
  testsOf(services.workspace).put({ id: 'test', title: 'Test', createdAt: '2026-01-01', spring, gauges });
  await saveSetup(services.call, { testId: 'test' });
  return services;
}
