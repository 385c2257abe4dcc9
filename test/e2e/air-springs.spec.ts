import { expect, test } from './lab.ts';

const figure = (lab, label) =>
  lab.page
    .locator('dl > div')
    .filter({ has: lab.page.getByText(label, { exact: true }) })
    .locator('dd');

const open = (lab, route) => lab.page.evaluate((hash) => (location.hash = hash), route);

test.beforeEach(({ lab }) => lab.openExample());

test('air spring: follows its inputs, an area table and pasted points', async ({ lab }) => {
  await open(lab, '/springs/example-sleeve-air-spring');
  await expect(figure(lab, 'Natural frequency')).toHaveText('1.693 Hz');
  await lab.screenshot('air-spring');
  await lab.expectAccessible();

  await lab.field('Area rate').fill('-0.2 m2/m');
  await expect(lab.page.getByText('unstable and has no natural frequency')).toBeVisible();
  await expect(figure(lab, 'Natural frequency')).toHaveText('–');
  await lab.field('Gauge pressure').fill('-20');
  await expect(lab.page.getByText('a vacuum carries no load')).toBeVisible();
  await lab.field('Gauge pressure').fill('4 kgf/cm2');

  await lab.field('Area over the stroke').selectOption('Measured table');
  await lab.paste(lab.field('Stroke, area 1'), [
    [-30, 67],
    [0, 55],
    [30, 43],
  ]);
  await expect(figure(lab, 'Dynamic rate')).toHaveText('24.90 N/mm');
  await lab.screenshot('air-spring-table');

  await lab.tab('Measured').click();
  await lab.paste(lab.button('Add point'), [['220 kgf', 1.693161 / 0.95]]);
  await expect(figure(lab, 'RMS error in frequency')).toHaveText('5.000 %');
});

test('leaf and air: shows its ring-downs, refuses a vacuum and takes a leaf from the catalogue', async ({ lab }) => {
  await open(lab, '/tests/example-ring-down-test/runs');
  await expect(figure(lab, 'Damping ratio')).toHaveText(/^(5\.9|6\.0)\d\s+%/);
  await lab.screenshot('ring-down');

  await open(lab, '/springs/example-leaf-and-air');
  await expect(figure(lab, 'Leaf set deflection')).toHaveText('110.4 mm');
  // The ring-downs are generated 4 % above the model.
  await expect(figure(lab, 'RMS error in frequency')).toHaveText(/^3\.8\d+\s+%/);
  await expect(lab.page.getByText('are generated data, not measurements')).toBeVisible();
  await lab.screenshot('leaf-air');
  await lab.expectAccessible();

  await lab.field('Load').fill('300 kgf');
  await expect(lab.page.getByText("the minimum load is the leaf's share, 3021 N")).toBeVisible();
  await lab.field('Load').fill('450 kgf');
  await lab.field('Leaf from the catalogue').click();
  await lab.page.getByRole('option', { name: /Six-leaf pack/ }).click();
  await expect(lab.field('Leaf rate')).toHaveValue('28.4874');
  await lab.tab('Other set deflections').click();
  await lab.screenshot('leaf-air-deflections');
});

test('trailing arm: nears the rigid link, and takes its parts from the catalogue', async ({ lab }) => {
  await open(lab, '/springs/example-trailing-arm');
  await expect(figure(lab, 'Combined rate')).toHaveText('310.6 N/mm');
  await expect(figure(lab, 'Roll moment')).toHaveText('4766 N·m');
  await lab.screenshot('trailing-arm');
  await lab.expectAccessible();

  await lab.field('Leaf rate').fill('1430 kgf/mm');
  await expect(figure(lab, 'Combined rate')).toHaveText('334.1 N/mm');
  await lab.field('Leaf from the catalogue').click();
  await lab.page.getByRole('option', { name: /Long taper leaf/ }).click();
  await expect(figure(lab, 'Peak leaf stress')).toBeVisible();
  await lab.field('Air spring from the catalogue').click();
  await lab.page.getByRole('option', { name: /Sleeve air spring/ }).click();
  await expect(lab.page.getByText('over the working pressure')).toBeVisible();
  await lab.field('Material').selectOption('SUP9');
  await expect(lab.page.getByText('over the yield strength')).toBeVisible();
  await lab.page.emulateMedia({ colorScheme: 'dark' });
  await lab.screenshot('trailing-arm-dark');
});

test('isolator: shows its sine tests, finds the best tube and extracts a diaphragm', async ({ lab }) => {
  await open(lab, '/tests/example-sine-test/runs');
  await expect(lab.page.getByRole('table', { name: 'Steps of the sine test' }).locator('tbody tr')).toHaveCount(10);
  await lab.screenshot('sine-test');

  await open(lab, '/springs/example-isolator');
  await expect(figure(lab, 'Balanced payload')).toHaveText('211.7 kg');
  await expect(figure(lab, 'RMS error, stiffness')).toBeVisible();
  await lab.screenshot('isolator');
  await lab.expectAccessible();

  await lab.enter('Amplitude', '100');
  await expect(figure(lab, 'Stiffness')).toHaveText('14.17 N/mm');
  await expect(lab.page.getByText('are of revision 1, and this is revision 2')).toBeVisible();
  await lab.tab('Diaphragm').click();
  await lab.button('Extract from a blocked-tube measurement').click();
  await lab.paste(lab.button('Add reading'), [[100, 2, 29.93545, 0.02]]);
  await lab.screenshot('isolator-blocked');
  await lab.button('Extract the diaphragm').click();
  await expect(figure(lab, 'Stiffness')).toHaveText('20.17 N/mm');
  await lab.tab('Flow regime').click();
  await lab.screenshot('isolator-diaphragm');
  await lab.button('Delete diaphragm point 1').click();

  await lab.tab('Transmissibility').click();
  await lab.button('Find the best tube').click();
  await lab.page.emulateMedia({ colorScheme: 'dark' });
  await lab.screenshot('isolator-dark');
  await lab.button('Use this diameter').click();
  // The least peak of such a spring is (N + 2) / N.
  await expect(figure(lab, 'Peak transmissibility')).toHaveText('2.080');
});
