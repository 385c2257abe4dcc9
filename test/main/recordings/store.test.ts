import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { envelopeOf } from '#app/recordings/pyramid.ts';
import { listRecordings } from '#main/recordings/list-recordings.ts';
import { openRecording } from '#main/recordings/open-recording.ts';
import { RecordingWriter } from '#main/recordings/recording-writer.ts';
import { storeRecording } from '#test/support/recordings.ts';
import { scratchFolder } from '#test/support/scratch.ts';

const header = { name: '파베 road', source: { kind: 'generated', name: 'Test' } };
const strain = { name: '101', unit: 'µε', sampleRate: 500 };
const ramp = (length) => Float64Array.from({ length }, (_, index) => index);
const sameBits = (first, second) => Buffer.from(first.buffer).equals(Buffer.from(second.buffer));

describe('a stored recording', () => {
  it('gives its samples back bit for bit, with their totals', async () => {
    const values = Float64Array.of(0.1, -0, NaN, 5e-324, -7, 9.9);
    const recording = openRecording(await storeRecording([{ ...strain, values }, { values: [] }]));
    expect(sameBits(recording.samples(0).read(0, 99), values)).toBe(true);
    expect(recording.info).toMatchObject({ id: 'run', state: 'complete', warnings: [] });
    expect(recording.info.channels).toMatchObject([
      { ...strain, length: 6, missing: 1, min: -7, max: 9.9, mean: expect.closeTo(0.6, 12), timed: false },
      { length: 0, min: null, max: null, mean: null },
    ]);
  });

  it('reads any stretch, however it was appended and flushed', async () => {
    const values = ramp(30_000);
    const cuts = fc.array(fc.nat(values.length), { maxLength: 5 });
    const property = fc.asyncProperty(cuts, fc.nat(31_000), fc.nat(20_000), async (places, start, count) => {
      const folder = join(scratchFolder(), 'run');
      const writer = new RecordingWriter(folder, { ...header, live: true });
      const channel = writer.addChannel(strain);
      for (const end of [...places.sort((a, b) => a - b), values.length]) {
        channel.append(values.subarray(channel.length, end));
        await writer.flush();
        expect(openRecording(folder).info.channels[0].length).toBe(end);
      }
      await writer.finish();
      const read = openRecording(folder).samples(0).read(start, count);
      expect(sameBits(read, values.slice(start, start + count))).toBe(true);
    });
    await fc.assert(property, { numRuns: 12 });
  });

  it('keeps a shared clock, and drops one that turned out to be even', async () => {
    const folder = join(scratchFolder(), 'run');
    const writer = new RecordingWriter(folder, header);
    const [uneven, even] = [writer.addClock(), writer.addClock()];
    uneven.append([0, 0.1, 0.5]);
    const channels = [uneven, uneven, even].map((clock) => writer.addChannel({ ...strain, clock }));
    channels.forEach((channel) => channel.append([1, 2, 3]));
    channels[2].describe({ clock: undefined, sampleRate: 10 });
    await writer.finish({ sha256: 'abc' });

    const recording = openRecording(folder);
    expect([...recording.times(1).read(0, 3)]).toEqual([0, 0.1, 0.5]);
    expect(recording.times(2)).toBeUndefined();
    expect(recording.info).toMatchObject({ source: { sha256: 'abc' }, channels: [{}, {}, { sampleRate: 10 }] });
    expect(readdirSync(folder)).not.toContain('1.samples');
  });

  it('is readable while it is written, and an open reader keeps its length', async () => {
    const folder = join(scratchFolder(), 'run');
    const writer = new RecordingWriter(folder, { ...header, live: true });
    const channel = writer.addChannel(strain);
    channel.append([1, 2]);
    writer.mark({ kind: 'gap', time: 1, text: 'Unplugged' });
    await writer.flush();
    const early = openRecording(folder);
    channel.append(ramp(9000));
    writer.mark({ kind: 'gap', time: 1, duration: 2, text: 'Unplugged' });
    await writer.finish();

    expect(early.info.state).toBe('recording');
    expect([...early.samples(0).read(0, 99)]).toEqual([1, 2]);
    expect(openRecording(folder).info.marks).toEqual([{ kind: 'gap', time: 1, duration: 2, text: 'Unplugged' }]);
  });

  it('takes more channels than it keeps files open for', async () => {
    const folder = await storeRecording(Array.from({ length: 140 }, (_, index) => ({ values: [index, -index] })));
    expect([...openRecording(folder).samples(139).read(0, 2)]).toEqual([139, -139]);
  });

  it('is not listed until an import finishes, and a discarded one leaves nothing', () => {
    const parent = scratchFolder();
    const writer = new RecordingWriter(join(parent, 'run'), header);
    writer.addChannel(strain).append(ramp(9000));
    expect(listRecordings(parent)).toEqual([]);
    writer.discard();
    expect(readdirSync(parent)).toEqual([]);
  });

  it('outlines any stretch as its samples do, so that no spike is hidden', async () => {
    const values = Float64Array.from({ length: 100_000 }, (_, index) => Math.sin(index * index) * (1 + (index % 977)));
    const pyramid = openRecording(await storeRecording([{ values: values.fill(NaN, 40_000, 60_000) }])).pyramid(0);
    const property = fc.property(
      fc.nat(99_999),
      fc.nat(100_000),
      fc.constantFrom(3, 50, 800),
      (start, count, width) => {
        const end = Math.min(values.length, start + count + 1);
        const envelope = envelopeOf(pyramid, start, end, width);
        expect(envelope.start).toBeLessThanOrEqual(start);
        expect(envelope.start + envelope.span * envelope.min.length).toBeGreaterThanOrEqual(end);
        const expected = Array.from(envelope.min, (_, column) => {
          const from = envelope.start + column * envelope.span;
          const valid = values.subarray(from, from + envelope.span).filter(Number.isFinite);
          return valid.length ? [Math.min(...valid), Math.max(...valid)] : [NaN, NaN];
        });
        expect(Array.from(envelope.min, (min, column) => [min, envelope.max[column]])).toEqual(expected);
      },
    );
    fc.assert(property, { numRuns: 40 });
  });
});
