import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { figureBeside, readWorkbook, tableWith, textOf, valueOf } from '#test/main/report/workbook.ts';
import { expectClose } from '#test/support/close-to.ts';
import { corpusFile } from '#test/support/corpus.ts';
import { expect, test } from './lab.ts';

/** One flat leaf of 1 m × 60 mm × 10 mm at 200 GPa, whose rate 4 E b t³ / L³ is 48 N/mm, and a test of it. */
async function startTest(lab, gauges) {
  await lab.goTo('Springs');
  await lab.button('New spring').first().click();
  await lab.page.getByRole('menuitem', { name: 'Leaf pack' }).click();
  await lab.field('Front, leaf 1').waitFor();
  while (await lab.button('Delete leaf 2').isVisible()) await lab.button('Delete leaf 2').click();
  await lab.paste(lab.field('Front, leaf 1'), [[500, 500, 60, 10]]);
  await lab.enter('Clamp length', '0');
  await lab.enter('Modulus', '200 GPa');
  await expect(lab.figure('Spring rate')).toHaveText('48.00 N/mm');

  await lab.tab('Details and tests').click();
  await lab.field('Name').fill('판스프링 A');
  await lab.button('New test').click();
  await lab.field('Title').fill('Rear spring, road');
  await lab.button('Create test').click();
  await lab.paste(lab.button('Add gauge'), [['Name', 'Leaf', 'Side', 'Position', 'Baseline'], ...gauges]);
}

async function chooseFile(lab, path) {
  await lab.button('Import data').first().click();
  await lab.choose(lab.button('Choose files'), path);
}

async function typeCurve(lab, amplitude) {
  await lab.tab('Fatigue').click();
  await lab.enter('Amplitude', amplitude);
  await lab.enter('At cycles', '1e6');
  await lab.enter('Slope', '5');
}

async function exportReport(lab) {
  await lab.button('Test report').click();
  await lab.field('Lab name').fill('=Spring lab');
  await lab.choose(lab.button('Add a logo'), join(import.meta.dirname, '../../resources/icon.png'));
  await expect(lab.page.getByAltText("The lab's logo")).toBeVisible();
  await lab.screenshot('report-dialog');
  await lab.expectAccessible();
  await lab.tab('Full report').click();
  return readWorkbook(await lab.save(lab.button('Export'), 'xlsx'));
}

test('the main job: a spring, gauges, a strain file, the stress map, fatigue, a report and a restart', async ({
  lab,
}) => {
  await startTest(lab, [
    [101, 1, 'Front', 100, 300],
    [102, 1, 'Rear', 300, 150],
  ]);

  // 1000 whole cycles of ±1000 µε and ±500 µε: ±200 and ±100 MPa.
  const rows = Array.from({ length: 20_001 }, (_, index) => {
    const strain = -1000 * Math.cos((Math.PI * index) / 10);
    return [index / 200, strain.toFixed(3), (strain / 2).toFixed(3)].join('\t');
  });
  const path = join(lab.folder, 'Paved.tsv');
  writeFileSync(path, ['Time (s)\t101 (µε)\tCH2 (µε)', ...rows].join('\n'));
  await chooseFile(lab, path);
  await lab.field('Use CH2 as').selectOption('gauge 102');
  await lab.enter('Distance', '2');
  await lab.button('Import').click();

  const map = lab.page.getByRole('application');
  await expect(map).toContainText(/101\s*500.*102\s*250/s);
  // 500 MPa on a section modulus of 1000 mm³ is 500 N·m, or 1250 N at an eye 400 mm away.
  await expect(map).toContainText('Tip contact at 2500 N');

  await lab.tab('Signals').click();
  await lab
    .button(/^Zoom in/)
    .first()
    .click();
  await expect(lab.button('Show all').first()).toBeEnabled();

  // ±200 MPa on a slope of 5 from ±400 MPa at a million cycles lasts 32 million.
  await typeCurve(lab, '400');
  await expect(lab.figure('Worst gauge')).toHaveText('101');
  await expect(lab.figure('Life in distance')).toHaveText('64 000 km');

  const workbook = await exportReport(lab);
  const [summary] = workbook.worksheets;
  expect(figureBeside(summary, 'Spring')).toBe('판스프링 A');
  expect(figureBeside(summary, 'Worst gauge')).toBe('101');
  expect(figureBeside(summary, 'Life in distance (km)')).toBe(64_000);
  expect(summary.getCell('A2').value).toBe('=Spring lab');
  expect(summary.getImages()).toHaveLength(2);
  const gauges = tableWith(workbook.getWorksheet('Paved'), 'Gauge');
  const column = (title) => gauges.map((row) => valueOf(row[title]));
  expectClose(column('Total max (MPa)'), [500, 250]);
  expectClose(column('Total min (MPa)'), [100, 50]);
  expectClose(column('Cycles'), [1000, 1000]);
  expectClose(column('Damage'), [1000 / 32e6, 1000 / 1024e6]);
  expect(textOf(workbook.getWorksheet('Traceability'))).toMatch(/Paved\.tsv.*[\da-f]{64}/s);

  await lab.restart();
  await lab.page.getByRole('link', { name: 'Rear spring, road' }).click();
  await lab.tab('Fatigue').click();
  await expect(lab.figure('Life in distance')).toHaveText('64 000 km');
});

test('a real strain record, without a unit or a rate, goes from import to report', async ({ lab }) => {
  const path = corpusFile(test, 'series/strain_signal.txt');
  await startTest(lab, [[101, 1, 'Front', 100, 0]]);
  await chooseFile(lab, path);
  await lab.field('Gauge unit').fill('m/m');
  await lab.enter('Sample rate', '25');
  await lab.button('Import').click();
  await expect(lab.page.getByRole('application')).toContainText('101');
  await typeCurve(lab, '10');

  // The record's cycles, greatest range and sum of count × range⁵ are those that public counters agree on.
  const [row] = tableWith((await exportReport(lab)).getWorksheet('strain_signal'), 'Gauge');
  expect(valueOf(row.Cycles)).toBe(9290);
  expectClose(valueOf(row['Amplitude (MPa)']), (2.00787e-5 * 200e3) / 2, 1e-6);
  expectClose(valueOf(row.Damage), (2.718681224152087e-23 * (200e9 / 2 / 10e6) ** 5) / 1e6, 1e-6);
});
