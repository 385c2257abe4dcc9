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
  const files = [[50, 0.5], [45, 0.4], [51, 3], [49, 0.8], [55, 0.6]].map(([rate, set], index) => {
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
  await expect(resultsOf(lab).nth(2)).toHaveText('Pass');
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
