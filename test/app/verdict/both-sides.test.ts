import { range, sum } from 'd3-array';
import { expect, test } from 'vitest';
import { readDataFile } from '#main/import/read-data-file.ts';
import { faults, runsWith } from '#test/app/verdict/lab/faults.ts';
import { recordedMotion } from '#test/app/verdict/lab/motion.ts';
import { trial } from '#test/app/verdict/lab/trial.ts';
import { corpusFile } from '#test/support/corpus.ts';

/** The figures in the manual are from SPRINGLAB_TRIALS=2000. */
const TRIALS = Number(process.env.SPRINGLAB_TRIALS ?? 200);

async function expectBothSides(count, kinds, motionOf = () => undefined) {
  const [sound, faulty] = [[], []];
  const run = async (seed, fault) => ({ ...(await trial(seed, fault, motionOf(seed))), details: undefined });
  for (const seed of range(count)) {
    sound.push(await run(seed));
    faulty.push(await run(1e6 + seed, kinds[(1e6 + seed) % kinds.length]));
  }
  const withheld = sound.filter(({ outcome }) => outcome !== 'pass');
  const passed = faulty.filter(({ outcome }) => outcome === 'pass');
  const hidden = faulty.filter(({ isHidden }) => isHidden).length;
  const [blamed, gauges] = [sum(sound, (each) => each.blamed.length), sum(sound, (each) => each.soundGauges)];
  if (process.env.SPRINGLAB_TRIALS)
    console.log({ count, withheld: withheld.length, hidden, passed: passed.length, blamed, gauges });
  expect(passed).toEqual([]);
  expect(hidden, 'faults that the figures alone do not show').toBeGreaterThan(count / 4);
  expect(withheld.filter(({ outcome }) => outcome === 'fail')).toEqual([]);
  expect(withheld.length, JSON.stringify(withheld)).toBeLessThanOrEqual(0.02 * count);
  expect(blamed).toBeLessThanOrEqual(0.01 * gauges);
}

test(
  'generated packs: no fault hides a broken limit, and sound tests and gauges are left alone',
  () => expectBothSides(TRIALS, Object.keys(faults)),
  1_800_000,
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

test('the same, with the packs moved by real records', async (context) => {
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
    (seed) => recordedMotion(part(wheels[seed % wheels.length], seed, 7000), 256),
    (seed) => recordedMotion(part(strain, seed, 7000), 100),
    (seed) => recordedMotion(part(wheels[seed % wheels.length], seed, 3000), 256),
    (seed) => recordedMotion(part(long, seed, 5000), 100),
    () => recordedMotion(rig[1], 2),
  ];
  const onRig = Object.keys(faults).filter((fault) => runsWith(fault).includes('rig'));
  await expectBothSides(TRIALS / 2, onRig, (seed) => records[seed % records.length](seed));
}, 1_800_000);
