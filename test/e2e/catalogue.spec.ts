import { join } from 'node:path';
import ExcelJS from 'exceljs';
import { expect, test } from './lab.ts';

const LEAF = ['front', 'rear', 'width', 'thickness'].map((size) => `Design: leaves 1: ${size} (mm)`);

const springRows = (lab) => lab.page.getByRole('table', { name: 'Springs' }).locator('tbody tr');
const menuItem = (lab, name) => lab.page.getByRole('menuitem', { name });

async function look(lab, name) {
  await lab.screenshot(name);
  await lab.expectAccessible();
  await lab.page.emulateMedia({ colorScheme: 'dark' });
  await lab.screenshot(`${name}-dark`);
  await lab.page.emulateMedia({ colorScheme: 'light' });
}

/** Flat leaves of 1 m by 50 mm, whose rate 4 E b t³ / L³ is 40 N/mm at a thickness of 10 mm. */
async function typedCatalogue(lab) {
  const workbook = new ExcelJS.Workbook();
  workbook.addWorksheet('Leaf pack').addRows([
    ['Part number', 'Name', 'Customer', 'Tags', 'Material', 'Design: modulus (GPa)', ...LEAF],
    ['LS-10', '뒤 판스프링', '대형 트럭', 'series, rear', 'SPS5', 200, 500, 500, 50, 20],
    ['LS-9', 'Blattfeder', 'Pritschenwagen', 'prototype', 'SUP9', 200, 500, 500, 50, 10],
    ['LS-11', 'Mistyped', '', '', '', 200, 500, 500, '50 kgf', 10],
  ]);
  const path = join(lab.folder, 'springs.xlsx');
  await workbook.xlsx.writeFile(path);
  return path;
}

test('a catalogue is imported, searched, compared, exported and deleted from', async ({ lab }) => {
  const { page } = lab;
  await lab.goTo('Springs');
  await expect(page.getByText('No springs yet')).toBeVisible();
  await lab.choose(lab.button('Import springs'), await typedCatalogue(lab));
  await expect(page.getByRole('dialog')).toContainText(/Leaf pack, row 4.*Refused.*"kgf" is a unit of force/);
  await look(lab, 'catalogue-import');
  await lab.button('Done').click();

  await expect(springRows(lab)).toHaveText([/LS-9.*40\.0/, /LS-10.*320\.0/]);
  await expect(page.getByRole('img', { name: 'The spring, to scale' })).toBeVisible();
  await look(lab, 'catalogue');
  await lab.field('Search').fill('판스프링');
  await expect(springRows(lab)).toHaveText([/LS-10/]);
  await lab.button('Clear').click();
  await lab.field('Rate to').fill('5 kgf/mm');
  await expect(springRows(lab)).toHaveText([/LS-9/]);
  await lab.button('Clear').click();

  await springRows(lab).filter({ hasText: 'LS-9' }).press('Space');
  await lab.field('Tick LS-10 뒤 판스프링').check();
  await lab.button('Side by side').click();
  await expect(page.getByRole('row', { name: /^Spring rate/ })).toHaveText(/40\.00.*320\.0\s*\+700 %/);
  await look(lab, 'catalogue-side-by-side');
  await lab.button('Catalogue').click();

  await lab.button('Export').click();
  const exported = await new ExcelJS.Workbook().xlsx.readFile(
    await lab.save(menuItem(lab, 'Whole catalogue as Excel'), 'xlsx'),
  );
  expect(exported.getWorksheet('Leaf pack').getColumn(1).values.slice(1)).toEqual(['Part number', 'LS-10', 'LS-9']);

  await lab.button('Delete').click();
  await expect(page.getByText('No springs yet')).toBeVisible();
  await lab.button(/Undo/).click();
  await expect(springRows(lab)).toHaveCount(2);

  await lab.paste(springRows(lab).first(), [
    ['Part number', 'Name', 'Type'],
    ['LS-9', 'Renamed', 'Leaf pack'],
  ]);
  await lab.button('Update 1 from the file').click();
  await expect(page.getByRole('dialog')).toContainText('Changed: Name');
  await expect(springRows(lab).first()).toHaveText(/Renamed.*40\.0/);
});

test('a test of the example is saved as a file, deleted and brought in again', async ({ lab }) => {
  const { page } = lab;
  await lab.openExample();
  await lab.button('Save as').click();
  const file = await lab.save(lab.page.getByRole('menuitem', { name: 'Move this test' }), 'sltest');
  await lab.button(/^Delete (this |the )?test/).click();
  await lab.goTo('Springs');
  await expect(page.getByRole('region', { name: 'Selected' })).toContainText('Spring rate');
  await look(lab, 'catalogue-example');

  await lab.button('Workspace').click();
  await lab.choose(menuItem(lab, 'Bring in a test'), file);
  await expect(page.getByRole('dialog', { name: 'Test brought in' })).toContainText('It has been restored');
  await lab.button('Done').click();
  await lab.button('Workspace').click();
  await menuItem(lab, 'Check for damage').click();
  await expect(page.getByRole('dialog', { name: 'No damage found' })).toBeVisible();
});

test('a new spring keeps its details and specimens through a restart, a backup and a restore', async ({ lab }) => {
  const { page } = lab;
  await lab.goTo('Springs');
  await lab.button('New spring').click();
  await menuItem(lab, 'Leaf pack').click();
  await lab.field('Material').selectOption('SUP9');
  await expect(lab.field('Thickness, leaf 1')).toBeVisible();
  await lab.field('Thickness, leaf 1').fill('11');
  await look(lab, 'spring-design');

  await lab.tab('Details and tests').click();
  await lab.field('Name').fill('');
  await expect(page.getByRole('alert')).toHaveText('a value is needed');
  await lab.field('Name').pressSequentially('Rear spring');
  await lab.field('Tags').pressSequentially('series, rear axle');
  await lab.button('Add specimen').click();
  await lab.paste(lab.field('Name, specimen 1'), [
    ['A1', '7', 'Polyacetal interleaf'],
    ['A2', '7', 'No interleaf'],
  ]);
  await expect(lab.field('Treatment, specimen 2')).toHaveValue('No interleaf');
  await look(lab, 'spring-details');

  await lab.button('Workspace').click();
  await menuItem(lab, 'Back up').click();
  await lab.button('Back up').click();
  const saved = await page.getByRole('status').filter({ hasText: '.slbackup' }).innerText();
  const backup = saved.trim().replace('Saved ', '');
  await lab.button('Delete this spring').click();
  await expect(page.getByText('No springs yet')).toBeVisible();
  await lab.button('Workspace').click();
  await menuItem(lab, 'Restore').click();
  await lab.choose(lab.button('Choose a backup file…'), backup);
  await expect(page.getByRole('dialog')).toContainText('goes back to how it was');
  await look(lab, 'workspace-restore');
  await lab.button('Restore').click();
  await expect(page.getByRole('dialog', { name: 'Backup restored' })).toContainText('Put back 1 spring, 0 tests');

  await lab.restart();
  await lab.goTo('Springs');
  await lab.page.getByRole('link', { name: 'Rear spring' }).click();
  await expect(lab.field('Thickness, leaf 1')).toHaveValue('11');
  await expect(lab.field('Material').locator(':checked')).toHaveText('SUP9');
  await lab.tab('Details and tests').click();
  await expect(lab.field('Tags')).toHaveValue('series, rear axle');
  await expect(lab.field('Treatment, specimen 1')).toHaveValue('Polyacetal interleaf');
});

test('a heat is checked against its grade, and a figure needs its source', async ({ lab }) => {
  const { page } = lab;
  await lab.goTo('Springs');
  await lab.tab('Materials').click();
  await lab.field('Yield strength').fill('1080');
  await expect(page.getByRole('alert')).toHaveText('say where this figure comes from');
  await lab.field('Source of the yield strength').fill('Own tensile test');
  await lab.button('Add curve').click();
  await lab.paste(lab.field('Name, curve 1'), [['Peened', '450', '1e6', '5', '0', '', '', 'Own bench tests']]);
  await expect(page.getByText('S-N curves of SPS5')).toBeVisible();
  await look(lab, 'materials');

  await lab.tab('Grade and heats').click();
  await lab.button('Add heat').click();
  await lab.paste(lab.field('Heat, heat 2'), [['K-2', '0,62', 0.3, 0.8, 0.7, 0.02, 0.02, 850, 500, '130 kgf/mm2', 10]]);
  await expect(page.getByRole('region', { name: 'Heats' }).locator('.badge')).toHaveText(['Conforms', 'Fails']);
  const limit = (name) => page.getByRole('table', { name: 'Limits of the grade' }).getByRole('row', { name });
  await expect(limit(/^Carbon/)).toContainText('Too high');
  await expect(limit(/^Hardness/)).toContainText('Not reported');
  await look(lab, 'materials-heats');
});

test('a part number that another spring has is remarked, and New test starts in its title', async ({ lab }) => {
  const { page } = lab;
  await lab.goTo('Springs');
  await lab.choose(lab.button('Import springs'), await typedCatalogue(lab));
  await lab.button('Done').click();
  await page.getByRole('link', { name: 'Blattfeder' }).click();
  await lab.tab('Details and tests').click();
  const remark = page.getByText('has this part number too');
  await lab.type('Part number', 'ls-10', 'Enter');
  await expect(remark).toHaveText('뒤 판스프링 has this part number too.');
  await lab.screenshot('shared-part-number');
  await lab.type('Part number', 'LS-9', 'Enter');
  await expect(remark).toBeHidden();

  await lab.button('New test').click();
  await expect(lab.field('Title')).toBeFocused();
});
