import { expect, test } from 'vitest';
import { DisplayUnits, siUnits } from '#app/units/display-units.ts';
import { comparisonView, gaugesDrawn, testsWithCurves } from '#app/views/compare/comparison-view.ts';
import { expectClose } from '#test/support/close-to.ts';
import { loggedTest, quickServices, roadTest } from './logged-test.ts';
import { wave } from './wave.ts';
import { readWorkbook, tableWith } from './workbook.ts';

const keysOf = (...tests) => tests.flatMap(({ id, runs }) => runs.map((run) => ({ testId: id, runId: run.id })));
const at = (name, side, position, more) => ({ name, leaf: 1, side, position: `${position} mm`, ...more });
const valuesOf = ({ columns, rows }) => rows.map((row) => columns.map((column) => column.value(row) ?? null));
const inMpa = (values) => Array.from(values, (value) => Math.round(value / 1e6));

async function compare(services, tests, choice, units = siUnits) {
  const analysed = await services.call('compare.tests', { testIds: tests.map(({ id }) => id) });
  const chosen = { runs: keysOf(...tests), measure: 'peak', ...choice };
  const curves = await services.call('analysis.curves', { gauges: gaugesDrawn(chosen, analysed), withSpectra: true });
  return comparisonView(chosen, testsWithCurves(analysed, curves), units);
}

function specimenTest(services, specimen, gauges, amplitudes, run) {
  const channels = Object.fromEntries(
    gauges.map(({ name }, index) => [`${name} (MPa)`, wave({ amplitude: amplitudes[index], mean: 10, ...run?.wave })]),
  );
  return loggedTest(services, {
    conditions: { specimen },
    gauges,
    runs: [{ name: 'Road', channels, ...run?.settings }],
  });
}

test('stress goes along the leaf by position, with a gap at a dead gauge and none drawn across the clamp', async () => {
  const services = quickServices();
  const first = await specimenTest(
    services,
    'S1',
    [at('1', 'front', 100), at('2', 'front', 300), at('3', 'rear', 200)],
    [300, 100, 200],
  );
  const second = await specimenTest(
    services,
    'S2',
    [at('1', 'front', 100), at('2', 'front', 200), at('4', 'front', 400)],
    [330, 0, 50],
  );
  const { plots, cautions, stresses } = await compare(services, [first, second], { measure: 'amplitude' });

  const [one, two] = plots.alongLeaf[0].series;
  expect([one.name, two.name]).toEqual(['S1: Road', 'S2: Road']);
  expect([one.x, inMpa(one.y)]).toEqual([
    [-0.3, -0.1, -0.1, 0.2, 0.2],
    [100, 300, NaN, 200, NaN],
  ]);
  expect([two.x, inMpa(two.y)]).toEqual([
    [-0.4, -0.2, -0.1, -0.1],
    [50, NaN, 330, NaN],
  ]);
  expect(cautions.join('\n')).toMatch(/different places in the tests: 2\..*"S2: Road", these gauges are left out: 2/s);
  expectClose(valuesOf(stresses)[0].slice(1), [300e6, 330e6, 0.1]);
});

test('no difference is given between different places, or between stresses with and without a baseline', async () => {
  const services = quickServices();
  const first = await specimenTest(services, 'S1', [at('1', 'front', 100), at('2', 'front', 300)], [200, 100]);
  const second = await specimenTest(
    services,
    'S2',
    [at('1', 'front', 100, { baseline: '400 MPa' }), at('2', 'rear', 300)],
    [200, 100],
  );

  const peaks = await compare(services, [first, second]);
  expect(valuesOf(peaks.stresses)[0]).toEqual(['1', 210e6, 610e6, null]);
  expect(peaks.cautions[0]).toContain('The stresses of "S1: Road" have no baseline');
  expect(peaks.plots.byGauge[0].title).toBe('Peak stress by gauge');

  const dynamic = await compare(services, [first, second], { measure: 'dynamic' });
  expect(valuesOf(dynamic.stresses)).toEqual([
    ['1', 210e6, 210e6, 0],
    ['2', 110e6, 110e6, null],
  ]);
});

test('static runs are read at one load, and each has its own load-deflection loop', async () => {
  const services = quickServices();
  const steps = (name, loads, perLoad, rate) => ({
    name,
    kind: 'static',
    load: { channel: 'Load' },
    displacement: { channel: 'Travel' },
    channels: {
      'Load (kN)': loads,
      'Travel (mm)': loads.map((load) => (1000 * load) / rate),
      'A (MPa)': loads.map((load) => perLoad * load),
    },
  });
  const made = await loggedTest(services, {
    gauges: [{ name: 'A' }],
    runs: [steps('Stiff', [0, 2, 4, 6, 8, 4, 0], 50, 100), steps('Soft', [0, 1, 2, 3, 4], 60, 50)],
  });
  const { plots, stresses, results } = await compare(services, [made]);
  expect(plots.byGauge[0].series.map(({ name }) => name)).toEqual(['Stiff at 4000 N', 'Soft at 4000 N']);
  expectClose(valuesOf(stresses)[0].slice(1), [200e6, 240e6, 0.2]);
  expectClose(
    plots.loadDeflection[0].series.map(({ x }) => Math.max(...x)),
    [0.08, 0.08],
  );
  expect(plots.loadDeflection[0].series[0].y.at(-1)).toBe(0);
  expectClose(
    valuesOf(results).map((row) => row.at(-1)),
    [100e3, 50e3],
  );
  expect([plots.alongLeaf, plots.cycles, plots.frequencies]).toEqual([[], [], []]);

  const beyond = await compare(services, [made], { load: 6000 });
  expect(beyond.cautions).toContain('There is no peak stress for "Soft at 6000 N".');
});

test('cycles are counted for one distance, and frequencies in one width of class', async () => {
  const services = quickServices();
  const slow = await specimenTest(services, 'S1', [{ name: 'A' }], [100], {
    wave: { period: 50 },
    settings: { distance: '2 km' },
  });
  const fast = await specimenTest(services, 'S2', [{ name: 'A' }], [100], {
    wave: { period: 10 },
    settings: { distance: '500 m' },
  });
  const counts = ({ plots }) => plots.cycles[0].series.map(({ x }) => x.at(-1));
  const view = await compare(services, [slow, fast]);
  expectClose(counts(view), [10, 40]);
  expectClose(counts(await compare(services, [slow, fast], {}, new DisplayUnits('inch-pound'))), [16.09344, 64.37376]);

  const [first, second] = view.plots.frequencies[0].series;
  expect(first.x[1]).toBe(second.x[1]);
  expectClose([first.y[first.x.indexOf(2)], second.y[second.x.indexOf(10)]], [1, 1]);
});

test('a comparison exports as a workbook, which says so when one of its tests has been deleted', async () => {
  const services = quickServices();
  const tests = [];
  for (const title of ['Old', 'New', 'Gone']) tests.push(await roadTest(services, { title }));
  await services.call('tests.remove', { id: tests[2].id });
  const file = await services.call('compare.export', { runs: keysOf(...tests) });
  const workbook = await readWorkbook(services.files.pathOf(file));
  const rows = tableWith(workbook.getWorksheet('Each gauge'), 'Gauge');
  expectClose(
    rows.flatMap((row) => [row['Old: Road (MPa)'].value, row['New: Road, difference (%)'].value]),
    [300, 0, 50, 0],
  );
  expect(workbook.getWorksheet('Summary').getSheetValues().flat()).toContain(
    'A chosen run has been deleted, and is left out.',
  );
});
