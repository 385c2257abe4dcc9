// Writes test/fixtures/workspace-N for the present format N: generated data, and the results that it gives today.
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { seededRandom } from '#app/numeric/seeded-random.ts';
import { springTypes } from '#app/springs/spring-types.ts';
import { Services } from '#main/services/services.ts';
import { CACHE_FOLDER } from '#main/workspace/layout.ts';
import { migrations } from '#main/workspace/migrate.ts';
import { editDocument, saveSettings, saveSpecimens, saveTest } from './edit.ts';
import { addPhotograph } from './pictures.ts';
import { workspaceResults } from './workspace-results.ts';

const GENERATED = 'Generated, not measured';
/** A little over one chunk, so that the fixture has a full chunk and a part of one. */
const ROAD_SAMPLES = 8300;

const folder = join(import.meta.dirname, `../fixtures/workspace-${migrations.length}`);
if (existsSync(folder)) throw new Error(`${folder} exists, and a released fixture is never made again.`);
const services = new Services(folder);
const { call } = services;

const curve = { name: 'Rig', amplitude: '450 MPa', cycles: 1e6, slope: 5, source: GENERATED };
const leaf = { front: '520 mm', rear: '640 mm', width: '60 mm', thickness: '12 mm', tipThickness: '8 mm' };
const design = {
  modulus: '206 GPa',
  clampLength: '100 mm',
  leaves: [leaf, { ...leaf, front: '450 mm', rear: '560 mm' }],
};
const pack = {
  id: 'pack',
  partNumber: 'LS-1',
  name: '뒤 판스프링',
  notes: GENERATED,
  materialId: 'own',
  type: 'leaf-pack',
  design,
};

async function addCatalogue() {
  await call('materials.save', {
    id: 'own',
    name: 'Prüfstahl',
    tensileStrength: { value: '1400 MPa', source: GENERATED },
    snCurves: [curve],
    grade: { carbon: { min: '0.5 %', max: '0.6 %', source: GENERATED } },
    heats: [{ name: 'H1', figures: { carbon: '0.55 %' } }],
  });
  for (const { type, label, startingDesign } of springTypes) {
    await call('springs.save', { id: type, name: label, type, design: startingDesign });
  }
  await call('springs.save', pack);
  await call('springs.save', { ...pack, id: 'deleted' });
  await call('springs.remove', { ids: ['deleted'] });
  await saveSpecimens(call, 'pack', [{ id: 'a', springId: 'pack', name: 'A', batch: '7' }]);
}

async function importRun(testId, run, lines) {
  const file = await call('files.create', { name: `${run.name}.csv`, content: lines.join('\n') });
  const { mapping } = await call('import.open', { file });
  await call('import.addRun', { file, mapping, run: { ...run, notes: GENERATED }, to: { testId } });
}

async function addTest() {
  const gauges = [{ name: '101', leaf: 1, side: 'front', position: '120 mm', face: 'tension', baseline: '400 MPa' }];
  const test = await call('tests.create', {
    title: 'Road and rig (generated)',
    springId: 'pack',
    specimenId: 'a',
    gauges,
  });
  const fatigue = { curve, miner: 'haibach', meanStress: 'goodman', tensileStrength: '1400 MPa' };
  await saveTest(call, { ...test, fatigue });

  const random = seededRandom(1);
  const road = Array.from({ length: ROAD_SAMPLES }, (_, index) =>
    index === 100 ? 'NaN' : Math.round(900 * Math.sin(index / 7) + 150 * random.normal()),
  );
  await importRun(test.id, { name: 'Road', sampleRate: '500 Hz', distance: '200 m' }, ['101 (µε)', ...road]);
  const steps = [0, 1, 2, 3, 2, 1, 0].map((load, index) => `${index ** 2},${load},${390 * load + index}`);
  await importRun(test.id, { name: 'Steps', kind: 'static', load: { channel: 'Load' } }, [
    'Time (s),Load (kN),101 (µε)',
    ...steps,
  ]);
  const cycles = Array.from({ length: 80 }, (_, index) => [-1, 0, 1, 0][index % 4]).map(
    (at) => `${20 * at},${5 + 2 * at},${700 * at}`,
  );
  const counting = { rateDrop: '8 %', minRange: { displacement: '30 mm' }, enduranceGauge: '101', cyclesBefore: 5000 };
  const rig = { load: { channel: 'Load' }, displacement: { channel: 'Stroke' }, sampleRate: '8 Hz' };
  await importRun(test.id, { name: 'Endurance', ...rig, ...counting }, ['Stroke (mm),Load (kN),101 (µε)', ...cycles]);

  await addPhotograph(services, { testId: test.id }, 'Set-up (generated)');
  await addPhotograph(services, { specimenId: 'a' }, 'Fracture (generated)');
  await call('forms.add', { file: services.files.adopt(join(import.meta.dirname, '../fixtures/korean-form.xlsx')) });
  const equipment = [
    {
      id: 'logger',
      name: 'Logger (generated)',
      serial: '1',
      certificate: 'C-1',
      due: '2099-12-31',
      uncertainty: '1 %',
    },
  ];
  await editDocument(call, 'equipment', 'equipment', { id: 'equipment', equipment });
  await editDocument(call, 'test', test.id, (stored) => ({
    ...stored,
    conditions: { ...stored.conditions, date: '2026-06-01', method: GENERATED },
    equipment,
    conclusion: GENERATED,
    feStresses: { load: 5000, points: [{ leaf: 1, position: -0.1, stress: 4e8 }] },
  }));
  await call('report.issue', { testId: test.id, number: 'TR-1', by: 'Test engineer' });

  // The catalogue moves on to a second revision, and the test stays on the first.
  await call('springs.save', { ...pack, design: { ...design, clampLength: '120 mm' } });
}

/** A test without a spring, its repeat that still waits for its run, and a run among the deleted items. */
async function addDailyWork() {
  const { id } = await call('tests.create', {
    title: 'No spring (generated)',
    modulus: '200 GPa',
    gauges: [{ name: 'A' }],
  });
  for (const name of ['Kept', 'Deleted'])
    await importRun(id, { name, sampleRate: '10 Hz' }, ['A (µε)', 0, 500, -250, 0]);
  const test = await call('tests.get', { id });
  await saveTest(call, { ...test, runs: test.runs.slice(0, 1) });
  await call('tests.repeat', { id, title: 'No spring, repeated (generated)', specimen: 'B' });
}

await addCatalogue();
await addTest();
await addDailyWork();
await saveSettings(call, { units: 'kgf', labName: GENERATED });
await call('acquisition.saveInstrument', {
  id: 'rig',
  name: 'Rig',
  port: 'COM3',
  line: { baud: 9600 },
  driver: 'lines',
});
const lives = [81_000, 104_000, 126_000, 150_000].map((cycles) => ({ batch: '7', stress: '450 MPa', cycles }));
await call('life.save', { id: 'lives', name: 'Lives (generated)', source: GENERATED, specimens: lives });

writeFileSync(join(folder, 'results.json'), `${JSON.stringify(await workspaceResults(services), null, 2)}\n`);
await services.close();
rmSync(join(folder, CACHE_FOLDER), { recursive: true });
