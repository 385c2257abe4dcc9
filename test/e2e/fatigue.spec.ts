import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Services } from '#main/services/services.ts';
import { testOfRecording } from '#test/main/signals/signal-test.ts';
import { storeRecording } from '#test/support/recordings.ts';
import { expect, test } from './lab.ts';

const choose = (lab, label, option) => lab.field(label).selectOption({ label: option });

/** A test with one road run: 1000 cycles of ±200 MPa in 2 km and 20 s. */
async function addRoadTest(lab) {
  const services = new Services(lab.workspace);
  const sine = Float64Array.from({ length: 20_001 }, (_, index) => -1000 * Math.cos((Math.PI * index) / 10));
  await storeRecording([{ name: '101', sampleRate: 1000, values: sine }], services.workspace.recordingFolder('paved'));
  await testOfRecording(services, 'paved', { distance: '2 km' });
  await services.close();
}

function writeLives(lab) {
  const path = join(lab.folder, 'lives.csv');
  writeFileSync(path, 'Stroke (mm),Cycles,Outcome\n35,3100,failed\n35,5000,run-out\n');
  return path;
}

test('goes from specimens to a fitted curve to a road life', async ({ lab }) => {
  await addRoadTest(lab);
  await lab.restart();
  await lab.goTo('Life data');
  await lab.button('New study').click();
  // Each pair's geometric mean is on the line of slope 5 through ±400 MPa at a million cycles.
  await lab.paste(lab.button('Add specimen'), [
    ['Batch', 'Stress (MPa)', 'Cycles', 'Outcome'],
    ['A', 800, 15_625, 'Failed'],
    ['A', 800, 62_500, 'Failed'],
    ['A', 400, 500_000, 'Failed'],
    ['A', 400, 2_000_000, 'Failed'],
  ]);
  await lab.tab('S-N curve').click();
  await expect(lab.page.getByRole('table', { name: 'S-N fits' })).toContainText(/5(\.00)?400\.0/);

  await lab.button('Save to material').click();
  await expect(lab.page.getByRole('dialog')).toContainText('Enter the mean stress');
  await lab.field('Mean stress of the tests').fill('0');
  await choose(lab, 'Line', '50 % survival (median)');
  await lab.field('Material').selectOption('sps5');
  await lab.screenshot('life-save-curve');
  await lab.button('Save').click();
  await expect(lab.page.getByRole('dialog')).toBeHidden();

  await lab.restart();
  await lab.goTo('Tests');
  await lab.page.getByText('Road test').first().click();
  await lab.tab('Fatigue').click();
  await expect(lab.page.getByText('For damage and life, choose or type an S-N curve')).toBeVisible();
  await lab.screenshot('fatigue-no-curve');
  const fitted = lab.field('Curve').getByRole('option', { name: 'Study 1, A (50 % survival)' });
  await lab.field('Curve').selectOption(await fitted.getAttribute('value'));
  // ±200 MPa lasts 32 million cycles: 32 000 passes of 2 km. By Haibach's slope of 9 it lasts 16 times as long.
  // Lives are shown to three digits.
  await expect(lab.figure('Life in distance')).toHaveText('64 000 km');
  await expect(lab.page.getByRole('note')).toContainText('Study 1, A (50 % survival)');
  await choose(lab, "Miner's rule, below the knee", 'Haibach (slope 2k − 1)');
  await expect(lab.figure('Life in distance')).toHaveText('1 020 000 km');

  await lab.field('Slope').fill('3');
  await expect(lab.figure('Life in distance')).toHaveText('64 000 km');
  await expect(lab.page.getByRole('note')).not.toContainText('Study 1');

  await lab.tab('Duty cycle').click();
  await lab.field('Share of Paved').fill('70');
  await expect(lab.page.getByText('shares add up to 70 %')).toBeVisible();
  await lab.field('Share of Paved').fill('100');
  await lab.field('Distance of Paved').fill('3');
  await expect(lab.figure('Life in distance')).toHaveText('96 000 km');
});

test("shows the example's fatigue and life data, and saves a rig life", async ({ lab }) => {
  const { page } = lab;
  await lab.openExample();
  await lab.tab('Fatigue').click();
  await expect(page.getByRole('table', { name: 'Fatigue of each gauge' })).toContainText('Worst');
  await lab.expectAccessible();
  for (const [tab, title] of Object.entries({
    Matrix: 'Rainflow matrix',
    Spectrum: 'Cumulative spectrum',
    Crossings: 'Level crossings',
    Haigh: 'Haigh diagram',
    'Damage by range': 'Damage by range',
    'Over time': 'Damage over time',
  })) {
    await lab.tab(tab).click();
    await expect(page.getByRole('img', { name: `Chart: ${title}` })).toBeVisible();
    await lab.screenshot(`fatigue-${tab}`);
  }

  await lab.tab('Duty cycle').click();
  const [stroke, cycles] = [await lab.field('Stroke ±').inputValue(), await lab.figure('Cycles').innerText()];
  await lab.screenshot('fatigue-duty');
  await lab.expectAccessible();
  await lab.field('Stroke ±').fill('30');
  await expect(lab.figure('Stroke ±')).toContainText('30');
  await choose(lab, 'Work out', 'The stroke needed');
  await lab.field('Cycles').fill(cycles);
  await expect(lab.figure('Stroke ±')).toHaveText(`${Number(stroke).toFixed(1)} mm`);

  await page.emulateMedia({ colorScheme: 'dark' });
  await page.goto(page.url().replace(/#.*/, '#/tests/example-endurance-test/fatigue'));
  await expect(lab.field('Run')).toContainText('Rig, to the crack');
  await lab.tab('Endurance').click();
  await expect(lab.figure('Rate fell at cycle')).toHaveText(/^\d/);
  const atTenPerCent = await lab.figure('Rate fell at cycle').innerText();
  await lab.field('Failed when the rate falls by').fill('5');
  await page.keyboard.press('Enter');
  await expect(lab.figure('Rate fell at cycle')).not.toHaveText(atTenPerCent);
  const life = (await lab.figure('Rate fell at cycle').innerText()).replace(/\s/g, '');
  await lab.screenshot('fatigue-endurance');
  await lab.type('Cycles before this run', '5000', 'Enter');
  await lab.tab('Summary').click();
  await lab.page.getByLabel(/^Show \d+ notes? /).check();
  await lab.button('Open the endurance test').click();
  await lab.type('Cycles before this run', '', 'Backspace', 'Enter');
  await expect(lab.figure('Typed, not recorded')).toBeHidden();
  await lab.button("Save as the specimen's life").click();
  await lab.field('Place of fracture').selectOption('Centre hole');
  await lab.screenshot('fatigue-save-life');
  await lab.button('Save').click();

  await page.emulateMedia({ colorScheme: 'light' });
  await lab.goTo('Life data');
  await expect(page.getByRole('table', { name: 'Weibull fits' })).toContainText(/Fail.*Pass/);
  await lab.expectAccessible();
  for (const tab of ['Weibull', 'S-N curve', 'Conditions and required life', 'Batch against batch']) {
    await lab.tab(tab).click();
    await lab.screenshot(`life-${tab}`);
  }
  await choose(lab, 'Study', 'Interleaves against fretting (published)');
  await expect(page.getByRole('table', { name: 'Life ratios' })).toContainText(/1\.58.*3\.32/);
  await expect(page.getByText('Too little data for a Weibull fit')).toBeVisible();
  await lab.screenshot('life-interleaves');
  await lab.field('Study').selectOption({ index: 3 });
  await expect(lab.field('Cycles, specimen 1')).toHaveValue(life);

  await lab.choose(lab.button('Import specimens'), writeLives(lab));
  await expect(lab.field('Outcome, specimen 3').locator('option:checked')).toHaveText('Run-out');
});
