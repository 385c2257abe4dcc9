import { readFileSync } from 'node:fs';
import { Services } from '#main/services/services.ts';
import { expect, test } from './lab.ts';
import { addLeafSprings, figure, openSpring, results } from './spring-editor.ts';

const row = (lab, table, name) => lab.page.getByRole('table', { name: table }).getByRole('row', { name });

test.beforeEach(addLeafSprings);

// The figures are the known answers of the pickup on its shackle.
test('a pack on its shackle is drawn, moved and judged, and what has no solution shows none', async ({ lab }) => {
  await openSpring(lab, 'example-pickup-pack');
  await expect(figure(lab, 'Specification')).toHaveText('Met');
  await lab.screenshot('installed-pack');
  await lab.field('Design load').fill('7 kN');
  await lab.tab('Installation').click();
  await lab.field('Braking force').fill('4 kN');
  await expect(figure(lab, 'Rate on the shackle')).toHaveText('65.63 N/mm');
  await expect(figure(lab, 'Shackle angle')).toHaveText('36.8 °');
  await lab.screenshot('installed-side');
  await lab.expectAccessible();
  await lab.page.getByRole('slider').press('Home');
  await expect(figure(lab, 'Deflection')).toHaveText('0.0 mm');

  for (const tab of ['Load and rate', 'Seat and wind-up', 'Friction']) {
    await lab.tab(tab).click();
    await lab.screenshot(`installed-${tab}`);
  }
  await expect(figure(lab, 'Friction force')).toHaveText('144.2 N');
  await expect(results(lab)).toContainText('No measurement backs the friction model');

  await lab.tab('Load cases').click();
  await expect(row(lab, 'Peak stress in each load case', /^Braking/)).toContainText(/Over the limit.*1088/);
  await lab.button('Add load case').click();
  await lab.field('Load, load case 1').fill('40 kN');
  await expect(results(lab)).toContainText('Case 1: The spring snaps through');
  await lab.screenshot('installed-cases');

  await lab.field('Hanger behind the front pin').fill('1500');
  await expect(results(lab)).toContainText('The shackle cannot reach the rear eye');
  await expect(figure(lab, 'Rate on the shackle')).not.toContainText(/\d/);
});

test('a customer’s sheet becomes a sized pack and its profiles', async ({ lab }) => {
  await openSpring(lab, 'new');
  await lab.field('Free camber').fill('130');
  await lab.field('Free camber').press('Enter');
  // An arc that rises 134.5 mm over each 550 mm beyond the clamp has a radius of 1192 mm and a length of 571.7 mm.
  await expect(lab.field('Free radius, leaf 4')).toHaveValue(/^119[12]/);
  await expect(lab.field('Front, leaf 1')).toHaveValue(/^621\.[67]/);
  await expect(lab.field('Free span, eye to eye')).toHaveValue('1200');

  await lab.tab('Specification').click();
  await expect(results(lab)).toContainText('also needs: bump load, rate, rate tolerance, allowed stress');
  const sheet = {
    'Bump load': '11 kN',
    'Specified rate': '90',
    'Rate tolerance, ±': '5',
    'Loaded camber': '40',
    'Camber tolerance, ±': '5',
    'Allowed stress': '950',
  };
  for (const [label, text] of Object.entries(sheet)) await lab.field(label).fill(text);
  await expect(figure(lab, 'Specification')).toHaveText('Not met');
  await expect(lab.button('Adopt the pack of 2')).toBeEnabled({ timeout: 30_000 });
  await lab.screenshot('installed-sizing');
  await lab.expectAccessible();
  await lab.button('Adopt the pack of 2').click();
  await expect(figure(lab, 'Specification')).toHaveText('Met');

  await lab.page.emulateMedia({ colorScheme: 'dark' });
  await lab.tab('Installed').click();
  await lab.screenshot('installed-parabolic');
  await lab.tab('Blanks').click();
  await expect(figure(lab, 'Rate as checked')).toHaveText(/^(89|90)\./);
  await lab.screenshot('installed-blanks');
  expect(readFileSync(await lab.save(lab.button('Save profiles as DXF'), 'dxf'), 'utf8')).toContain('LEAF_2');

  await lab.field('Bump load').fill('1');
  await lab.tab('Pack').click();
  await expect(results(lab)).toContainText('Correct the marked field under Specification.');
});

test('a new test takes the specification as its limits, and says how the spring was mounted', async ({ lab }) => {
  const services = new Services(lab.workspace);
  const { id } = await services.call('tests.create', { title: 'Rig', springId: 'example-pickup-pack' });
  await services.close();
  await lab.restart();
  await lab.page.evaluate((hash) => (location.hash = hash), `#/tests/${id}/summary`);
  await expect(lab.field('Maximum spring rate')).toHaveValue('77.04');
  await lab.field('Mounting').selectOption('On the shackle');
  await lab.screenshot('installed-mounting');
  await lab.restart();
  await lab.page.evaluate((hash) => (location.hash = hash), `#/tests/${id}/summary`);
  await expect(lab.field('Mounting')).toHaveValue('shackle');
});
