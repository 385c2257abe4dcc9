import { readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { openRecording } from '#main/recordings/open-recording.ts';
import { RecordingWriter } from '#main/recordings/recording-writer.ts';
import { verifyRecording } from '#main/recordings/verify-recording.ts';
import { scratchFolder } from '#test/support/scratch.ts';

const ramp = (from, to) => Float64Array.from({ length: to - from }, (_, index) => from + index);

async function liveRamp(length) {
  const folder = join(scratchFolder(), 'run');
  const writer = new RecordingWriter(folder, { name: 'Run', source: { kind: 'generated', name: 'Test' }, live: true });
  const clock = writer.addClock();
  const channel = writer.addChannel({ name: 'Count', unit: '', sampleRate: 1, clock });
  const append = (from, to) => [clock, channel].forEach((series) => series.append(ramp(from, to)));
  append(0, length);
  await writer.flush();
  await writer.flush();
  return { folder, writer, append };
}

function expectRamp(folder, length) {
  const recording = openRecording(folder);
  expect(recording.info.channels[0]).toMatchObject({ length, missing: 0, max: length - 1, mean: (length - 1) / 2 });
  expect(
    recording
      .samples(0)
      .read(0, length)
      .every((value, row) => value === row),
  ).toBe(true);
  expect(verifyRecording(folder)).toEqual([]);
}

function stopHeartbeat() {
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 6000 });
  onTestFinished(() => vi.useRealTimers());
}

it('is interrupted once its heartbeat stops, though a process has its id', async () => {
  const { folder, writer } = await liveRamp(10);
  expect(() => new RecordingWriter(folder, 'resume')).toThrow(/still being recorded/);
  stopHeartbeat();
  expect(openRecording(folder).info.state).toBe('interrupted');
  await writer.flush();
  expect(openRecording(folder).info.state).toBe('recording');
  writer.discard();
});

it('is opened while it grows without reading the records of its earlier chunks', async () => {
  const { folder, writer } = await liveRamp(300_000);
  const path = join(folder, '1.chunks');
  writeFileSync(path, readFileSync(path).fill(0, 0, 36 * 64));
  expect(openRecording(folder).info.channels[0]).toMatchObject({ length: 300_000, missing: 0, min: 0 });
  writer.discard();
});

it.each([290_000, 32 * 8192, 5])('is written again from row %i', async (row) => {
  const { folder, writer, append } = await liveRamp(300_000);
  writer.rewind(row);
  append(row, row + 100);
  await writer.finish();
  expectRamp(folder, row + 100);
});

it('goes on from the last row that all its series have', async () => {
  const { folder } = await liveRamp(20_000);
  truncateSync(join(folder, '1.chunks'), 2 * 64);
  stopHeartbeat();
  const writer = new RecordingWriter(folder, 'resume');
  const [{ clock, appender }] = writer.resumed;
  for (const series of [clock, appender]) series.append(ramp(16_384, 17_000));
  await writer.finish();
  expectRamp(folder, 17_000);
});
