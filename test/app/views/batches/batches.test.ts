import { expect, test } from 'vitest';
import { specimenSchema } from '#app/springs/specimen.ts';
import { springSchema } from '#app/springs/spring.ts';
import { siUnits } from '#app/units/display-units.ts';
import { capabilityOf } from '#app/verdict/capability.ts';
import { curveText } from '#app/verdict/inspection.ts';
import { findingsOf, inspections } from '#app/views/batches/batches.ts';
import { typedRows, withFiles, withRows } from '#app/views/batches/edit-batch.ts';
import { analyse, plainLeaf } from '#test/app/analysis/support.ts';
import { expectClose } from '#test/support/close-to.ts';
import { loadRun, staged } from '#test/support/load-rig.ts';

const rates = [{ from: 1000, to: 2500, min: '47 N/mm', max: '53 N/mm' }];
const camber = { loadedCamber: '78 mm', camberTolerance: '7 mm', checkLoad: 2000 };
const specimen = (name, inspection, batch = '7') =>
  specimenSchema.parse({ id: batch + name, springId: 's', name, batch, inspection });
const fileOf = async (rig, name = 'A.csv') => {
  const { run } = await analyse({ design: null, runs: [loadRun(rig)] });
  return { name, sha256: '', curve: curveText(run.loadDeflection) };
};

function inspected(specification, ...specimens) {
  const spring = springSchema.parse({ id: 's', name: 'S', type: 'leaf-pack', design: { ...plainLeaf, specification } });
  const { batches, quantities } = inspections(spring, specimens, siUnits);
  return { ...batches[0], quantities, findings: findingsOf(batches[0], quantities) };
}

test.each([
  ['on the upper limit', camber, { loadedCamber: '85 mm' }, 'pass'],
  ['just above it', camber, { loadedCamber: '85.01 mm' }, 'fail'],
  ['missing', camber, { freeCamber: '120 mm' }, 'incomplete'],
  ['typed for another check load', camber, { loadedCamber: '78 mm', checkLoad: 3000 }, 'incomplete'],
  ['typed for another load range', { rates }, { rates: [{ from: 1000, to: 3000, rate: 50e3 }] }, 'incomplete'],
  ['a set of nothing', { maxSet: '1 mm' }, { set: 0 }, 'pass'],
  ['too soft', { minHardness: 388, maxSet: '1 mm' }, { hardness: 380 }, 'fail'],
  ['typed in another scale', { minHardness: 388 }, { hardness: 400, hardnessScale: 'HV' }, 'incomplete'],
  ['without a limit', {}, { hardness: 380 }, 'no-limits'],
  ['in a curve that is no curve', { rates }, { file: { name: 'a', sha256: '', curve: '{"curves":7' } }, 'incomplete'],
])('a value that is %s', (_, specification, inspection, outcome) => {
  expect(inspected(specification, specimen('A', inspection)).outcome).toBe(outcome);
});

test('a file is judged again by ranges that are given later, and gives the loaded camber', async () => {
  const file = await fileOf({ spring: staged([50, 150], [3000]), friction: 0, travelSign: -1, offset: 90 });
  const later = {
    ...camber,
    rates: [...rates, { from: 4000, to: 5000, min: '140 N/mm' }, { from: 5000, to: 7000, min: '1 N/mm' }],
  };
  const { rows, findings } = inspected(later, specimen('A', { file, freeCamber: '120 mm' }));
  const { ranges, loadedCamber } = rows[0].measured;
  expectClose([ranges[0].rate, ranges[1].rate, loadedCamber], [50e3, 150e3, 0.08], 1e-4);
  expect(findings).toEqual(['Rate, 5000 to 7000 N is not covered by the file: A.']);
});

test('a specified rate is judged beside the load ranges, and half a tolerance is named', async () => {
  const specification = { rates, rate: '75 N/mm', rateTolerance: '5 %', freeCamber: '150 mm' };
  expect(inspected(specification, specimen('A', { file: await fileOf({}) })).findings).toEqual([
    expect.stringMatching(/rate is out of tolerance: A/i),
    expect.stringMatching(/^Free camber is not judged/),
  ]);
});

test('a typed value does not pass a spring whose file is out of tolerance', async () => {
  const file = await fileOf({ spring: staged([55]) });
  const { outcome, findings } = inspected(
    { rates },
    specimen('A', { file, rates: [{ from: 1000, to: 2500, rate: 50e3 }] }),
  );
  expect([outcome, findings]).toEqual(['incomplete', [expect.stringContaining('the file is out of tolerance: A')]]);
});

test('a rate on the way up alone is no Pass where friction could hide a miss', async () => {
  const rows = await Promise.all(
    [50, 52].map((rate) => fileOf({ spring: staged([rate]), path: [0, 3000], friction: 0 })),
  );
  const batch = inspected({ rates }, ...rows.map((file, index) => specimen(`S${index}`, { file })));
  expect(batch.rows.map(({ outcome }) => outcome)).toEqual(['incomplete', 'pass']);
});

test('editing a batch leaves the files and the other batches as they are', async () => {
  const specimens = [specimen('A', undefined, '6'), specimen('a', { hardness: 400 }), specimen('B')];
  const files = [await fileOf({}), await fileOf({ set: 1 }, 'A.txt'), await fileOf({}, 'Copy.csv')];
  let id = 0;
  const place = {
    springId: 's',
    batch: '7',
    specimens: withFiles({ springId: 's', batch: '7', specimens }, files, () => `new ${id++}`),
  };
  const { quantities } = inspected({ rates }, specimens[1]);
  const [first, , ...others] = typedRows(place, quantities);
  expect(withRows(place, [{ ...first, rate1: 51e3 }, ...others], quantities)).toMatchObject([
    specimens[0],
    { id: '7a', inspection: { hardness: 400, file: files[0], rates: [{ from: 1000, to: 2500, rate: 51e3 }] } },
    { name: 'A', batch: '7', inspection: { file: files[1] } },
    { name: 'Copy', inspection: { file: { curve: undefined, problem: expect.stringContaining('file of a') } } },
  ]);
});

test('Cpk takes the scatter within the batches, and Ppk the drift too', () => {
  // Nine each of −1, 0 and 1 about means of 10, 12 and 14: the squares add up to 18 within the batches, and to 90 in all.
  const batches = [10, 12, 14].map((mean) => [-1, 0, 1].flatMap((off) => Array(3).fill(mean + off)));
  const { cpk, ppk } = capabilityOf(batches, { min: 0, max: 18 });
  expectClose([cpk, ppk], [2 / Math.sqrt(18 / 24), 2 / Math.sqrt(90 / 26)]);
  expect(capabilityOf(batches.slice(1), { max: 18 })).toMatchObject({ cpk: undefined, ppk: undefined });
  expect(capabilityOf([Array(30).fill(0.1)], { max: 18 }).cpk).toBeUndefined();
});
