import { expect, test } from 'vitest';
import { readDataFile } from '#main/import/read-data-file.ts';
import { series } from '#test/app/analysis/support.ts';
import { corpusFile } from '#test/support/corpus.ts';
import { faults, motionFrom, trial } from './generated-lab.ts';

/** The figures in the manual are from SPRINGLAB_TRIALS=2000. */
const TRIALS = Number(process.env.SPRINGLAB_TRIALS ?? 160);
const kinds = Object.keys(faults);

async function expectBothSides(count, motionOf = () => undefined) {
  const [sound, faulty] = [[], []];
  for (const seed of series(count, (index) => index + 1)) {
    sound.push(await trial(seed, undefined, motionOf(seed)));
    faulty.push(await trial(1e6 + seed, kinds[seed % kinds.length], motionOf(seed)));
  }
  const withheld = sound.filter(({ outcome }) => outcome !== 'pass');
  const passed = faulty.filter(({ outcome }) => outcome === 'pass');
  const hidden = faulty.filter(({ isHidden }) => isHidden).length;
  if (process.env.SPRINGLAB_TRIALS)
    console.log(
      `Of ${count} each: ${withheld.length} sound withheld, ${hidden} faults hidden, ${passed.length} passed\n`,
      [...withheld, ...passed].map((each) => JSON.stringify(each).slice(0, 420)).join('\n'),
    );
  expect(passed).toEqual([]);
  expect(hidden, 'faults that the figures alone do not show').toBeGreaterThan(count / 4);
  expect(withheld.length, JSON.stringify(withheld)).toBeLessThanOrEqual(0.02 * count);
}

test(
  'generated roads: no Pass when a fault hides a broken limit, and at most 2 % of sound tests withheld',
  () => expectBothSides(TRIALS),
  1_200_000,
);

async function channelsOf(path) {
  const channels = [];
  await readDataFile(
    path,
    {},
    { onChannel: (_, index) => (values) => (channels[index] = (channels[index] ?? []).concat([...values])) },
  );
  return channels;
}

test('the same, with the faults planted in real records', async (context) => {
  const [wheels, [strain], [long], rig] = await Promise.all(
    [
      'rpc3/belgian_road_20kph.rsp',
      'series/strain_signal.txt',
      'series/long_series.csv',
      'mts793/bam_modulus_cycles.dat',
    ].map((name) => channelsOf(corpusFile(context, name))),
  );
  const part = (values, seed, length) => values.slice((seed * 997) % (values.length - length)).slice(0, length);
  const records = [
    (seed) => motionFrom(part(wheels[seed % wheels.length], seed, 7000), 256),
    (seed) => motionFrom(part(strain, seed, 7000), 100),
    (seed) => motionFrom(part(wheels[seed % wheels.length], seed, 3000), 256),
    (seed) => motionFrom(part(long, seed, 5000), 100),
    () => motionFrom(rig[1], 2),
  ];
  // The hot gauge fails while the rig rests, and its only witness seems to be the one that stands still.
  for (const seed of [324, 564, 569, 644])
    expect((await trial(1e6 + seed, kinds[seed % kinds.length], records[4]())).outcome).toBe('incomplete');
  await expectBothSides(TRIALS / 2, (seed) => records[seed % records.length](seed));
}, 1_200_000);
