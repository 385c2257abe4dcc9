import { pages } from '#test/docs/manual.ts';
import { expect, test } from './lab.ts';

test.skip(!process.env.SPRINGLAB_SCREENSHOTS, 'It records for 20 s, so it runs only to take the pictures again.');

test('the steps of "Your first test" give its figures and pictures', async ({ lab }) => {
  const { page } = lab;
  const picture = async (name) => {
    await page.mouse.move(0, 0);
    await page.evaluate(() => document.activeElement.blur());
    await expect(page.getByRole('button', { name: 'Undo', exact: true }).filter({ hasText: 'Undo' })).toBeHidden();
    await lab.screenshot(name);
  };
  await lab.goTo('Springs');
  await lab.button('New spring').first().click();
  await page.getByRole('menuitem', { name: 'Leaf pack' }).click();
  await lab.field('Material').selectOption('SUP9');
  await expect(lab.figure('Spring rate')).toHaveText('92.05 N/mm');
  await lab.settle();
  await picture('design');

  await lab.tab('Details and tests').click();
  await lab.button('New test').click();
  await lab.field('Title').fill('First test');
  await lab.button('Create test').click();
  await lab.paste(lab.button('Add gauge'), pages.find(({ path }) => path === 'docs/first-test.md').tables[0]);
  await lab.settle();
  await picture('gauges');

  await lab.goTo('Acquire');
  await lab.field('Current test').selectOption({ index: 1 });
  await lab.button('Connect').click();
  await lab.button('Zero all').click();
  await expect(page.getByText('10 zeroed')).toBeVisible();
  await lab.tab('Static steps').click();
  const steps = page.getByRole('table', { name: 'Steps read' }).getByRole('row');
  const liveLoad = page.getByRole('row', { name: /^Chart Load / });
  for (const [index, load] of [0, 2000, 4000, 6000].entries()) {
    await lab.enter('Rig load', String(load));
    if (load > 0) await expect(liveLoad).toContainText(new RegExp(`(${load / 10}|${load / 10 - 1})\\d N`));
    await page.keyboard.press('F2');
    await expect(steps).toHaveCount(index + 2);
  }
  await picture('static-steps');
  await lab.button('Save the steps as a run').click();

  await lab.field('Motion').selectOption('Rough road');
  await lab.tab('Record').click();
  await lab.field('Run name').fill('Road');
  await lab.enter('Stop after', '20');
  await lab.button('Start recording').click();
  await expect(page.getByText('Saved “Road')).toBeVisible({ timeout: 60_000 });
  await page.getByRole('link', { name: 'Open the run' }).click();
  await lab.tab('Runs').click();
  await lab.tab('Setup').click();
  await lab.enter('Distance driven', '0.3');
  await lab.tab('Fatigue').click();
  await lab.enter('Amplitude', '300');
  await lab.enter('Slope', '5');
  await lab.settle();
  await expect(page.getByRole('heading', { name: /401/ }).first()).toBeVisible();
  await picture('fatigue');

  await page.evaluate(() => (location.hash = '/welcome'));
  await lab.openExample();
  await lab.settle();
  await picture('stress-map');
});
