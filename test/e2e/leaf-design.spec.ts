import { readFileSync } from 'node:fs';
import { expect, test } from './lab.ts';
import { addLeafSprings, figure, openSpring, results } from './spring-editor.ts';

test.beforeEach(addLeafSprings);

test('a pack follows each edit, refuses impossible geometry and keeps its method', async ({ lab }) => {
  await openSpring(lab, 'example-six-leaf-pack');
  await expect(figure(lab, 'Spring rate')).toHaveText('28.49 N/mm');
  await expect(figure(lab, 'Published rate')).toHaveText('27.36 N/mm');
  await lab.screenshot('leaf-pack');
  await lab.expectAccessible();

  await lab.tab('The four methods').click();
  const methods = lab.page.getByRole('table', { name: 'The four methods' });
  await expect(methods).toContainText(/28\.49.*30\.63.*24\.02.*29\.26/);
  await methods.getByText('Contact solver').click();
  await expect(figure(lab, 'Peak stress')).toHaveText('792.4 MPa');
  await lab.screenshot('leaf-methods');

  await lab.field('Front, leaf 3').fill('500');
  await expect(lab.page.getByText('is longer than the leaf above it')).toBeVisible();
  await expect(results(lab)).toContainText('is not in the results');
  await lab.field('Front, leaf 3').fill('38,5 cm');
  await lab.field('Design load').fill('500 kgf');
  await expect(results(lab)).toContainText('35 % of the free length');

  await lab.page.emulateMedia({ colorScheme: 'dark' });
  await openSpring(lab, 'example-two-stage-pack');
  await expect(figure(lab, 'Deflection')).toHaveText('113.2 mm');
  await lab.screenshot('leaf-two-stage');
  await lab.tab('Drawing and deflection').click();
  await lab.tab('Taper').click();
  await lab.screenshot('leaf-drawing');

  await lab.restart();
  await openSpring(lab, 'example-six-leaf-pack');
  await expect(figure(lab, 'Spring rate')).toHaveText('29.26 N/mm');
});

test('twelve pasted leaves are solved off the page’s thread, and the last keystroke wins', async ({ lab }) => {
  await openSpring(lab, 'new');
  await lab.field('Method').selectOption('contact');
  await lab.paste(
    lab.field('Front, leaf 1'),
    Array.from({ length: 12 }, () => [550, 550, 60, 10]),
  );
  await lab.field('Design load').clear();
  await lab.field('Design load').pressSequentially('57600');
  // Twelve equal bars of EI = 1030 N·m², each half 500 mm long: 12 × 6 EI / l³.
  await expect(figure(lab, 'Spring rate')).toHaveText('593.3 N/mm');
  await expect(figure(lab, 'Peak stress')).toHaveText('1200 MPa');
  expect(lab.page.workers().map((worker) => worker.url())).toEqual([expect.stringContaining('pack-worker')]);
  await lab.screenshot('leaf-twelve');

  const csv = readFileSync(await lab.save(lab.button('Save as CSV'), 'csv'), 'utf8');
  expect(csv).toMatch(/,12,rear,50,tension,(1200|1199\.999)/);
  const png = readFileSync(await lab.save(lab.button('Save as PNG'), 'png'));
  expect(png.toString('latin1', 1, 4)).toBe('PNG');
  expect(png.length).toBeGreaterThan(30_000);
});

test('a taper leaf is optimised and sized', async ({ lab }) => {
  await openSpring(lab, 'example-taper-leaf');
  await lab.screenshot('leaf-taper');
  await lab.field('Tip land').fill('120');
  await lab.tab('Best taper').click();
  await expect(results(lab)).toContainText('the best thickness ratio is 0.491');
  await lab.screenshot('leaf-optimiser');
  await lab.button('Use the best taper').click();
  await expect(figure(lab, 'Utilisation')).toHaveText('82.0 %');

  await lab.tab('Lightest leaf').click();
  await lab.field('Target rate').fill('80');
  await lab.field('Allowed stress').fill('700');
  await lab.screenshot('leaf-sizing');
  await lab.expectAccessible();
  await lab.button('Use the lightest leaf').click();
  await expect(figure(lab, 'Spring rate')).toHaveText('80.00 N/mm');
  await expect(figure(lab, 'Peak stress')).toHaveText('700.0 MPa');

  await lab.field('Hole diameter').fill('12');
  await lab.field('Hole factor').fill('1.7');
  await expect(results(lab)).toContainText(/centre hole reaches .* over the yield strength/);
});
