import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ExcelJS from 'exceljs';
import { loadFile, staged } from '#test/support/load-rig.ts';
import { expect, test } from './lab.ts';

const rowsOf = (lab) => lab.page.getByRole('table', { name: 'Table of each spring' }).locator('tbody tr');
const resultsOf = (lab) => rowsOf(lab).locator('.badge');

test('five dropped files become an issued certificate in under ten actions', async ({ lab }) => {
  const { page } = lab;
  await lab.goTo('Springs');
  await lab.button('New spring').first().click();
  await page.getByRole('menuitem', { name: 'Leaf pack' }).click();
  await lab.tab('Batches').click();
  await lab.button('Specification').click();
  await lab.button('Rate between two loads').click();
  await lab.paste(lab.field('From, load range 1'), [
    [1000, 2500, 47, 53],
    [3500, 5500, 135, 170],
  ]);
  await lab.type('Maximum set', '2', 'Tab');
  await lab.screenshot('batch-specification');
  await lab.button('Done').click();
  const files = [
    [50, 0.5],
    [45, 0.4],
    [51, 3],
    [49, 0.8],
    [55, 0.6],
  ].map(([rate, set], index) => {
    const path = join(lab.folder, `S${index + 1}.csv`);
    writeFileSync(path, loadFile({ spring: staged([rate, 150], [3000]), set, noise: 0.001, seed: index + 1 }));
    return path;
  });

  // The actions: one drop, two clicks and what is typed in the dialog.
  await lab.drop(...files);
  await expect(resultsOf(lab)).toHaveText(['Pass', 'Fail', 'Fail', 'Pass', 'Fail']);
  await expect(page.getByRole('alert')).toContainText('is out of tolerance: S2, S5. Set is out of tolerance: S3.');
  await lab.screenshot('batch-files');
  await lab.expectAccessible();
  await lab.button('Issue certificate').click();
  await lab.type('Issued by', 'QA', 'Tab');
  const saved = await lab.save(lab.button('Issue'), 'xlsx');

  const { worksheets } = await new ExcelJS.Workbook().xlsx.readFile(saved);
  const text = JSON.stringify(worksheets[0].getSheetValues());
  expect(worksheets).toHaveLength(1);
  expect(text).toContain('Fail. Out of tolerance: 3 of 5 springs.');
  expect(text).toMatch(/\d{4}-001, revision 1/);
  await expect(lab.button(/^Certificate \d{4}-001/)).toBeVisible();

  await lab.type('Set, spring 3', '1,5', 'Enter');
  await expect(resultsOf(lab).nth(2)).toHaveText('Incomplete');
  await expect(page.getByText('Set is typed, and the file is out of tolerance: S3.')).toBeVisible();
  await expect(lab.button(/^Changed since certificate/)).toBeVisible();
  await page.keyboard.press('Control+Z');
  await expect(resultsOf(lab).nth(2)).toHaveText('Fail');

  await lab.drop(files[0]);
  await lab.button('A new batch').click();
  await expect(lab.field('Batch')).toHaveValue('Batch 2');
  await expect(page.getByText('the very same readings as the file of S1')).toBeVisible();
  await expect(resultsOf(lab)).toHaveText(['Incomplete']);
  await lab.type('Batch', 'Lot 7', 'Enter');
  await lab.paste(lab.field('Specimen, spring 1'), [
    ['T1', '', '', 50, 150, 1],
    ['T2', '', '', 50, '', 1],
  ]);
  await expect(resultsOf(lab)).toHaveText(['Pass', 'Incomplete']);
  await lab.type('Rate, 3500 to 5500 N, spring 2', '-150', 'Enter');
  await expect(page.getByText('must be above zero')).toBeVisible();
  await lab.screenshot('batch-typed');
});

test('typed readings make a run from their first, and a correction is in the history', async ({ lab }) => {
  const { page } = lab;
  await lab.goTo('Tests');
  await lab.button('New test').click();
  await lab.field('Title').fill('Switch box');
  await lab.button('Create test').click();
  await lab.tab('Runs').click();
  await lab.button('Type readings').click();
  await lab.type('Gauges', '101-102', 'Tab');
  await lab.field('101, reading 1').focus();
  // The first deflection is left empty, so the later ones are passed over. One figure is mistyped, and typed again.
  await page.keyboard.type('-263\n40\n\n500\n-105\n14o\n');
  await expect(lab.field('102, reading 2')).toBeFocused();
  await page.keyboard.press('Control+A');
  await page.keyboard.type('140\n1000\n52\n');
  await page.getByRole('button', { name: 'Close this dialog' }).click();
  await lab.button('Go on typing Static').click();
  await lab.type('102, reading 3', '420', 'Enter');
  await lab.screenshot('readings');
  await lab.expectAccessible();
  await lab.button('Make the run').click();
  const gauges = page.getByRole('table', { name: 'Stress per load by gauge' });
  // 315 and 380 µε at 206 GPa.
  await expect(gauges).toContainText(/64\.89.*78\.28/);

  await lab.button('Correct the readings').click();
  await lab.type('102, reading 3', '240', 'Enter');
  await lab.button('Correct the run').click();
  await expect(gauges).toContainText(/64\.89.*41\.20/);
  await lab.button('History').click();
  await expect(page.getByRole('row', { name: /readings.*102/ })).toContainText(/420\s*240/);
  await lab.screenshot('readings-history');
  await lab.button('Done').click();
  await lab.button('Undo').last().click();
  await expect(gauges).toContainText('78.28');
});

test('lives that are linked to specimens are grouped by their supplier', async ({ lab }) => {
  const { page } = lab;
  await lab.goTo('Springs');
  await lab.button('New spring').first().click();
  await page.getByRole('menuitem', { name: 'Leaf pack' }).click();
  await lab.tab('Details and tests').click();
  await lab.button('Add specimen').click();
  await lab.paste(lab.field('Name, specimen 1'), [
    ['Name', 'Batch', 'Heat', 'Supplier'],
    ['A1', '7', 'H1', 'North mill'],
    ['B1', '8', 'H2', 'South mill'],
  ]);
  await lab.goTo('Life data');
  await lab.button('New study').click();
  await lab.button('Places of fracture').click();
  await lab.type('The lab’s own, one on each line', 'Rivet', 'Tab');
  await lab.button('Done').click();
  await lab.button('Add specimen').click();
  await lab.paste(lab.field('Specimen, specimen 1'), [
    ['A1', '7', 450, 100000, 'failed', 'centre-hole'],
    ['A2', '7', 450, 140000, 'failed', 'Shot dent'],
    ['B1', '8', 450, 60000, 'failed', ''],
  ]);
  await lab.field('Fracture, specimen 3').selectOption('Rivet');
  await lab.button('Link to the catalogue').click();
  await lab.field('Spring').click();
  await page.getByRole('option', { name: 'New leaf pack' }).click();
  await expect(lab.field('Specimen of life 2')).toHaveValue('a new specimen');
  await lab.screenshot('life-links');
  await lab.button('Link').click();
  await lab.screenshot('life-study');
  await lab.button('All studies').click();
  await lab.field('Group by').selectOption('Supplier');
  const groups = page.getByRole('table', { name: 'Groups' }).locator('tbody tr');
  await expect(groups).toHaveText([/^North millNew leaf pack± 450 MPa20100\s000120\s000140\s000$/, /^South mill/]);
  await lab.field('Place of fracture').selectOption('Centre hole');
  await expect(groups).toHaveText([/^North mill.*MPa10100\s000/]);
  await lab.expectAccessible();
});
