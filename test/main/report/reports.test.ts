import { beforeAll, describe, expect, test } from 'vitest';
import { expectClose } from '#test/support/close-to.ts';
import { useExample } from './example.ts';
import { figureBeside, partsOf, readWorkbook, tableWith, textOf, valueOf } from './workbook.ts';

const example = useExample();
const LISTINGS = [
  'All gauges',
  'Rainflow tables',
  'Rainflow of the load',
  'Rainflow of the displacement',
  'Chart data',
];

describe('the full test report', () => {
  let path, workbook, analysis;
  beforeAll(async () => {
    path = await example.report('test', example.testId, { length: 'full' });
    workbook = await readWorkbook(path);
    analysis = await example.services.call('analysis.ofTest', { testId: example.testId });
  });

  test('opens on a one-page summary with the map, the worst gauge, the life and the verdict', () => {
    const [summary] = workbook.worksheets;
    expect(summary.name).toBe('Summary');
    expect(summary.pageSetup).toMatchObject({ fitToWidth: 1, fitToHeight: 1 });
    expect(summary.getImages()).toHaveLength(1);
    expectClose(figureBeside(summary, 'Total stress (MPa)'), analysis.peak.stress / 1e6);
    const { worst } = analysis.fatigue.dutyCycle;
    expect(figureBeside(summary, 'Worst gauge')).toBe(worst.name);
    expectClose(figureBeside(summary, 'Life in distance (km)'), worst.life.distance / 1000, 0.005);
    expect(tableWith(summary, 'Limit').map((row) => row.Limit.value)).toHaveLength(analysis.verdict.checks.length);
    expect(textOf(summary)).toMatch(/generated data.*Approved by/s);
  });

  test('has the figures of the analysis for every gauge of every run', () => {
    const dynamic = { 'Total min (MPa)': 'minStress', 'Total max (MPa)': 'maxStress', 'Amplitude (MPa)': 'amplitude' };
    const runs = analysis.runs.filter(({ kind }) => kind === 'dynamic' || kind === 'static');
    expect(runs.length).toBeGreaterThan(3);
    for (const run of runs) {
      const rows = tableWith(workbook.getWorksheet(run.name), 'Gauge');
      expect(rows.map((row) => row.Gauge.value)).toEqual(run.gauges.map(({ name }) => name));
      run.gauges.forEach((gauge, index) => {
        const row = rows[index];
        if (run.kind === 'static') return expectClose(valueOf(row['Measured (MPa/kN)']), gauge.stressPerLoad / 1e3);
        for (const [title, key] of Object.entries(dynamic)) expectClose(valueOf(row[title]), gauge[key] / 1e6);
        expect(valueOf(row.Cycles)).toBe(gauge.cycles);
        expectClose(valueOf(row.Damage), gauge.damage);
      });
    }
  });

  test('shows its arithmetic as formulas', () => {
    const [row] = tableWith(workbook.getWorksheet('Paved'), 'Gauge');
    expect(row['Dynamic max (MPa)'].formula).toBe(`${row['Strain max (µε)'].address}*Modulus/1000`);
    expect(row['Total max (MPa)'].formula).toBe(`${row['Dynamic max (MPa)'].address}+${row['Baseline (MPa)'].address}`);
  });

  test('every printed sheet is set for A4 with page numbers, and all but the summary have a frozen heading', () => {
    for (const sheet of workbook.worksheets.slice(0, -LISTINGS.length)) {
      expect(sheet.pageSetup, sheet.name).toMatchObject({ paperSize: 9, fitToPage: true, fitToWidth: 1 });
      expect(sheet.headerFooter.oddFooter).toContain('&P of &N');
      expect(sheet.views[0].state === 'frozen', sheet.name).toBe(sheet.name !== 'Summary');
    }
    expect(workbook.getWorksheet('Rainflow matrix').conditionalFormattings[0].rules[0].type).toBe('colorScale');
  });

  test('each chart refers to cells that hold the values that it has cached', () => {
    const charts = partsOf(path, /charts\/chart/);
    expect(charts.length).toBeGreaterThan(20);
    const data = workbook.getWorksheet('Chart data');
    for (const [, column, first, cache] of charts
      .join('')
      .matchAll(/<c:f>'Chart data'!\$(\w)\$(\d+)[^<]*<\/c:f>(.*?)Cache><\/c:/g)) {
      const points = [...cache.matchAll(/idx="(\d+)"><c:v>([^<]*)/g)];
      expect(points.map(([, index]) => String(data.getCell(column + (Number(first) + Number(index))).value))).toEqual(
        points.map(([, , value]) => value),
      );
    }
  });

  test('has the rainflow table of every gauge in every run, which adds up to its cycles and damage', () => {
    const rows = workbook.getWorksheet('Rainflow tables').getSheetValues().slice(4);
    const byPlace = Map.groupBy(rows, ([, run, gauge]) => `${run} ${gauge}`);
    const runs = analysis.runs.filter(({ kind }) => kind === 'dynamic');
    expect(byPlace.size).toBe(5 * 28 - 1);
    for (const run of runs) {
      for (const { name, cycles, damage } of run.gauges) {
        const total = (column) => byPlace.get(`${run.name} ${name}`).reduce((sum, row) => sum + row[column], 0);
        expectClose([total(7), total(8)], [cycles, damage]);
      }
    }
  });

  test('prints last what makes it traceable', () => {
    const [last, ...listings] = workbook.worksheets.slice(-LISTINGS.length - 1);
    expect([last, ...listings].map(({ name }) => name)).toEqual(['Traceability', ...LISTINGS]);
    expect(textOf(last)).toMatch(/SpringLab \d.*SHA-256.*Calibration.*Processing.*ASTM E1049.*Warnings/s);
  });
});

test('the user picks the sections and the units, and a time history is a trace that keeps its extremes', async () => {
  const workbook = await readWorkbook(
    await example.report('test', example.testId, { length: 'full', sections: ['histories'], units: 'kgf' }),
  );
  const { runs, peak } = await example.services.call('analysis.ofTest', { testId: example.testId });
  const dynamic = runs.filter(({ kind }) => kind === 'dynamic');
  expect(workbook.worksheets.map(({ name }) => name)).toEqual([
    'Summary',
    'Contents',
    ...dynamic.map(({ name }) => `History, ${name}`),
    'Traceability',
    ...LISTINGS,
  ]);
  expectClose(figureBeside(workbook.worksheets[0], 'Total stress (kgf/mm²)'), peak.stress / 9.80665e6);

  const [gauge] = dynamic[0].gauges;
  const points = workbook.getWorksheet('Chart data');
  const rows = points.getRows(4, 1000);
  const history = rows
    .slice(
      0,
      rows.findIndex((row, index) => index > 0 && row.getCell(1).value),
    )
    .map((row) => row.getCell(6).value);
  expect([rows[0].getCell(1).value, points.autoFilter]).toEqual([`Gauge ${gauge.name}`, undefined]);
  expect(history.length).toBeLessThan(400);
  expectClose(
    [Math.min(...history), Math.max(...history)],
    [gauge.minStress / 9.80665e6, gauge.maxStress / 9.80665e6],
    1e-8,
  );
});

test('the cover of a short report says that the spring failed on the rig, and its map keeps its proportions', async () => {
  const path = await example.report('test', 'example-endurance-test');
  expect(textOf((await readWorkbook(path)).worksheets[0])).toMatch(/The spring failed on the rig at cycle 2\s8\d\d,/);
  const [, width, height] = /<xdr:ext cx="(\d+)" cy="(\d+)"/.exec(partsOf(path, /drawings\/drawing1\.xml$/)[0]);
  expectClose(width / height, 940 / 498, 1e-5);
});

test('the short report leaves out the settings of the model', async () => {
  const results = textOf((await readWorkbook(await example.report('test', example.testId))).getWorksheet('Results'));
  expect(results).toMatch(/Clamp length.*Measured rate/s);
  expect(results).not.toMatch(/SAE|Hole factor|Effective clamp/);
});

test('every kind of spring has a design sheet with a picture and curves', async () => {
  const { rows } = await example.services.call('springs.search', {});
  const oneOfEach = new Map(rows.map((row) => [row.type, row]));
  expect(oneOfEach.size).toBe(6);
  for (const { id, type } of oneOfEach.values()) {
    const path = await example.report('design', id);
    expect((await readWorkbook(path)).worksheets[0].getImages(), type).toHaveLength(1);
    expect(partsOf(path, /charts\/chart/).length, type).toBeGreaterThan(0);
  }
});

test('the design sheet of the six-leaf pack has its independently solved rate', async () => {
  const [summary] = (await readWorkbook(await example.report('design', 'example-six-leaf-pack'))).worksheets;
  expectClose(figureBeside(summary, 'Spring rate (N/mm)'), 28.48743, 0.005);
});

test('the design sheet of an installed pack has its checks, drawing, blanks and load cases', async () => {
  const path = await example.report('design', 'example-pickup-pack');
  const workbook = await readWorkbook(path);
  expect(figureBeside(workbook.worksheets[0], 'Specification')).toBe('Met');
  expect(workbook.getWorksheet('Drawing').getImages()).toHaveLength(1);
  const blanks = tableWith(workbook.getWorksheet('Drawing'), 'Blank length (mm)');
  expectClose(
    blanks.slice(0, 2).map((row) => row['Blank length (mm)'].value),
    [1350 + 96 * Math.PI, 1170],
  );
  const cases = tableWith(workbook.getWorksheet('Load cases'), 'Leaf 5 (MPa)');
  expect(cases.map((row) => row.Case.value)).toEqual(['Design', 'Bump', 'Braking', 'Traction']);
});

test('the life report has a test plan whose settings were never touched', async () => {
  await example.services.call('life.save', {
    id: 'planned',
    name: 'Planned',
    requiredCycles: 1e5,
    specimens: [{ cycles: 2e5 }],
  });
  // ln 0.1 / ln 0.9 is 21.9.
  expect(
    figureBeside((await readWorkbook(await example.report('life', 'planned'))).getWorksheet('Test plan'), 'Springs'),
  ).toBe(22);
});

test('the life report names a generated life, on its cover and among the specimens', async () => {
  const specimens = [
    { name: 'Real', cycles: 2e5 },
    { name: 'Trial', cycles: 300, generated: true },
  ];
  await example.services.call('life.save', { id: 'mixed', name: 'Mixed', specimens });
  const workbook = await readWorkbook(await example.report('life', 'mixed'));
  expect(textOf(workbook.worksheets[0])).toContain('generated lives, which are not measurements: "Trial".');
  expect(tableWith(workbook.getWorksheet('Specimens'), 'Cycles').map((row) => row.Specimen.value)).toEqual([
    'Real',
    'Trial (generated)',
  ]);
});

test('the life report has the published lives and their ratios', async () => {
  const workbook = await readWorkbook(await example.report('life', 'example-interleaves'));
  expect(tableWith(workbook.getWorksheet('Specimens'), 'Cycles').map((row) => row.Cycles.value)).toEqual([
    66_000, 104_000, 219_000,
  ]);
  const ratios = tableWith(workbook.getWorksheet('Batch against batch'), 'Life ratio').map(
    (row) => row['Life ratio'].value,
  );
  expectClose(ratios, [104 / 66, 219 / 66], 0.005);
});
