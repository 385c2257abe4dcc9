import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Services } from '#main/services/services.ts';
import { addTest, lines } from '#test/main/import/lab-files.ts';
import { readWorkbook, tableWith, textOf, valueOf } from '#test/main/report/workbook.ts';
import { expectClose } from '#test/support/close-to.ts';
import { expect, test } from './lab.ts';

/** Generated: 50 cycles, from zero up to each channel's peak in µε and back. */
function roadFile(peaks) {
  const rows = Array.from({ length: 2001 }, (_, index) => {
    const share = (1 - Math.cos((Math.PI * index) / 20)) / 2;
    return [index / 200, ...Object.values(peaks).map((peak) => (peak * share).toFixed(3))].join(',');
  });
  return lines(['Time (s)', ...Object.keys(peaks).map((name) => `${name} (µε)`)].join(','), ...rows);
}

async function drop(lab, name, content) {
  const path = join(lab.folder, name);
  writeFileSync(path, content);
  await lab.drop(path);
}

const dialogOf = (lab, name) => lab.page.getByRole('dialog', { name });

test('a logger’s file becomes a report in three actions, from an empty workspace', async ({ lab }) => {
  await lab.button('Open the example').waitFor();
  await lab.page.evaluate(() => {
    window.actions = [];
    for (const type of ['drop', 'pointerdown', 'keydown', 'input', 'paste'])
      addEventListener(type, () => window.actions.push(type), true);
  });
  const peaks = [1000, 900, 800, 700, 600, 500, 400, 300];
  await drop(lab, 'Cobbles.csv', roadFile(Object.fromEntries(peaks.map((peak, index) => [`CH${index + 1}`, peak]))));
  await expect(lab.field('Modulus')).toHaveValue('206');
  await expect(lab.field('Gauges zeroed on')).toBeVisible();
  await lab.screenshot('daily-import');
  await lab.button('Import').click();
  await expect(lab.page.getByRole('row', { name: /^CH1/ })).toContainText('206.0');
  await lab.screenshot('daily-results');
  const workbook = await readWorkbook(await lab.save(lab.button('Export now'), 'xlsx'));
  expect(await lab.page.evaluate(() => window.actions)).toEqual(['drop', 'pointerdown', 'pointerdown']);

  const gauges = tableWith(workbook.getWorksheet('All gauges'), 'Gauge');
  const column = (title) => gauges.map((row) => valueOf(row[Object.keys(row).find((key) => title.test(key))]));
  expectClose(
    column(/^Maximum/),
    peaks.map((peak) => 0.206 * peak),
  );
  expectClose(column(/^Cycles/), Array(8).fill(50));
  expect(workbook.worksheets.map(textOf).join('\n')).toMatch(/Modulus \(GPa\)\n206/);

  await lab.tab('Signals').click();
  await expect(lab.button(/^Zoom in/).first()).toBeVisible();
  await lab.tab('Fatigue').click();
  for (const [label, text] of Object.entries({ Amplitude: '206', 'At cycles': '1000', Slope: '3' }))
    await lab.enter(label, text);
  // ±103 MPa last 1000 × 2³ cycles, and the run has 50 of them.
  await expect(lab.figure('Worst gauge')).toHaveText('CH1');
  await expect(lab.page.getByRole('row', { name: /^CH1/ })).toContainText('0.00625');
  await lab.screenshot('daily-fatigue');

  // A spring and positions follow, and bring the map. A gauge keeps its channel under its new name.
  const services = new Services(lab.workspace);
  await addTest(services, []);
  await services.close();
  await lab.tab('Gauges').click();
  await lab.enter('Name, gauge 1', '101');
  await expect(lab.field('Channel, gauge 1')).toHaveValue('CH1');
  await lab.screenshot('daily-gauges');
  await lab.tab('Stress map').click();
  await lab.screenshot('daily-map-needs-spring');
  await lab.field('Spring that was tested').click();
  await lab.page.getByRole('option', { name: 'Rear spring' }).click();
  await lab.button('Place gauges').click();
  await lab.screenshot('daily-placing');
  await lab.paste(lab.field('Leaf, gauge 1'), [[1, 'Front', 100]]);
  await lab.tab('Stress map').click();
  // The spring's modulus is 200 GPa.
  await expect(lab.page.getByRole('application', { name: 'Stress map' })).toContainText(/101\s*200/);
});

test('a test is repeated on the next specimen, and no slip loses anything', async ({ lab }) => {
  const { page } = lab;
  await lab.goTo('Tests');
  await lab.button('New test').click();
  await lab.field('Title').fill('Road A-07');
  await lab.button('Create test').click();
  await lab.paste(page.getByText('No gauges yet'), [
    ['Name', 'Baseline'],
    [101, 'high'],
  ]);
  await expect(page.getByRole('alert')).toContainText('Nothing was pasted');
  await lab.paste(page.getByText('No gauges yet'), [
    ['Name', 'Baseline'],
    [101, 0],
    [102, 0],
  ]);
  await expect(page.getByRole('alert')).toBeHidden();
  await lab.field('Name, gauge 1').focus();
  await lab.enter('Correction factor', '1.1');
  await expect(page.getByRole('row').filter({ has: lab.field('Name, gauge 1') })).toContainText('× 1.1');
  await lab.screenshot('daily-correction');

  await drop(lab, 'Paved.csv', roadFile({ Left: 1000, Right: 500 }));
  await lab.field('Use Left as').selectOption('gauge 101');
  await lab.field('Use Right as').selectOption('gauge 102');
  await lab.field('Gauges zeroed on').selectOption('Free spring');
  await lab.enter('Distance', '2');
  await lab.button('Import').click();
  await expect(page.getByRole('dialog')).toBeHidden();
  await lab.tab('Summary').click();
  await lab.field('Specimen').fill('A-07');
  await lab.field('Operator').fill('Night shift');
  await lab.field('Notes').fill('Shot peened');
  // 1000 µε × 1.1 × 206 GPa are 226.6 MPa.
  await lab.enter('Maximum total stress', '250');
  const verdict = page
    .locator('header .badge')
    .filter({ hasText: /Pass|Fail|Incomplete/ })
    .first();
  await expect(verdict).toHaveText('Pass (stress only)');
  await lab.screenshot('daily-summary');

  await lab.enter('Maximum total stress', '200');
  await expect(verdict).toHaveText('Fail');
  await page.keyboard.press('Control+z');
  await expect(lab.field('Maximum total stress')).toHaveValue('250');
  await page.keyboard.press('Control+y');
  await expect(verdict).toHaveText('Fail');
  await lab.button('Undo (Ctrl+Z)').click();
  await expect(verdict).toHaveText('Pass (stress only)');

  // A deletion that came after the last edit is undone before it.
  await lab.tab('Photographs').click();
  await lab.choose(lab.button('Add photographs').first(), join(import.meta.dirname, '../../resources/icon.png'));
  const deletePhotograph = page.getByRole('tabpanel').getByRole('button', { name: /^Delete/ });
  await deletePhotograph.click();
  await lab.button('Undo').waitFor();
  await page.keyboard.press('Control+z');
  await expect(deletePhotograph).toBeVisible();

  await lab.button('Repeat on the next specimen').click();
  await expect(lab.field('Next specimen')).toHaveValue('A-08');
  await lab.screenshot('daily-repeat');
  await lab.button('Create test').click();
  await expect(page.getByText('The set-up is ready for "Paved"')).toBeVisible();
  await drop(lab, 'A-08 paved.csv', roadFile({ Right: 600, Left: 1200, Spare: 10 }));
  await expect(lab.field('Use Left as')).toHaveValue('gauge 101');
  await expect(lab.field('Distance')).toHaveValue('2');
  await lab.screenshot('daily-import-repeat');
  await lab.button('Import').click();
  // 1200 µε × 1.1 × 206 GPa.
  await expect(page.getByRole('row', { name: /^101/ })).toContainText('271.9');
  await expect(verdict).toHaveText('Fail');

  await lab.button('Delete run').click();
  await expect(page.getByText('No runs yet')).toBeVisible();
  await page.keyboard.press('Control+z');
  await expect(verdict).toHaveText('Fail');

  await lab.goTo('Tests');
  const listed = page.getByRole('row').filter({ hasText: 'Road A-' });
  await expect(listed).toHaveText([/Road A-08\s*Fail/, /Road A-07\s*Pass.*Night shift.*A-07.*Shot peened/]);
  await lab.screenshot('daily-list');
  for (const words of ['pass', 'night peened']) {
    await lab.field('Search tests').fill(words);
    await expect(listed).toHaveText([/Road A-07/]);
  }
  await lab.field('Search tests').fill('');
  for (const title of ['Road A-07', 'Road A-08']) {
    await listed.filter({ hasText: title }).getByRole('cell').last().click();
    await lab.button('Delete test').click();
    await expect(listed.filter({ hasText: title })).toBeHidden();
  }

  await lab.button(/^Workspace/).click();
  await page.getByRole('menuitem', { name: 'Deleted items…' }).click();
  await expect(lab.button('Restore Road A-07')).toBeVisible();
  await lab.screenshot('daily-deleted');
  await lab.expectAccessible();
  await lab.button('Restore Road A-07').click();
  await lab.button('Remove for good: Road A-08').click();
  await lab.screenshot('daily-remove');
  expect(readdirSync(join(lab.workspace, 'recordings'))).toHaveLength(2);
  await dialogOf(lab, 'Remove for good?').getByRole('button', { name: 'Remove for good' }).click();
  await expect(dialogOf(lab, 'Deleted items')).toContainText('Nothing is here');
  expect(readdirSync(join(lab.workspace, 'recordings'))).toHaveLength(1);
  await lab.button('Done').click();
  await expect(listed).toHaveText([/Road A-07\s*Pass/]);
});

test('each edit of a spring is one step of undo, also after leaving its screen', async ({ lab }) => {
  const { page } = lab;
  await lab.goTo('Springs');
  await lab.button('Design a leaf spring').click();
  const thickness = lab.field('Thickness, leaf 1');
  const [before, rate] = [await thickness.inputValue(), await lab.figure('Spring rate').innerText()];
  await thickness.selectText();
  await page.keyboard.type('12.5');
  await thickness.blur();
  await expect(lab.figure('Spring rate')).not.toHaveText(rate);
  await lab.screenshot('daily-spring');
  await lab.tab('Details and tests').click();
  await lab.button('Add specimen').click();
  await lab.settle();
  await lab.goTo('Tests');
  await expect(page).toHaveURL(/tests$/);
  await page.goBack();
  await expect(lab.field('Name, specimen 1')).toBeVisible();
  await page.keyboard.press('Control+z');
  await expect(lab.field('Name, specimen 1')).toBeHidden();
  await lab.tab('Design').click();
  await page.keyboard.press('Control+z');
  await expect(thickness).toHaveValue(before);
  await expect(lab.figure('Spring rate')).toHaveText(rate);
  await expect(lab.button('Undo (Ctrl+Z)')).toBeDisabled();
  await page.keyboard.press('Control+Shift+z');
  await expect(thickness).toHaveValue('12.5');
});
