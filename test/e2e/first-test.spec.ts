import { pages } from '#test/docs/manual.ts';
import { readWorkbook, textOf } from '#test/main/report/workbook.ts';
import { expect, test } from './lab.ts';

test('the steps of "Your first test" give its figures and pictures', async ({ lab }) => {
  const { page } = lab;
  const picture = async (name) => {
    if (!process.env.SPRINGLAB_SCREENSHOTS) return;
    await page.mouse.move(0, 0);
    await page.evaluate(() => document.activeElement.blur());
    await expect(page.getByRole('button', { name: 'Undo', exact: true }).filter({ hasText: 'Undo' })).toBeHidden();
    await expect(page.getByText(/^Downloaded /)).toBeHidden();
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
  await lab.type('Title', 'First test');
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
  await lab.field('Rig load').selectText();
  for (const [index, load] of [0, 2000, 4000, 6000].entries()) {
    await page.keyboard.type(String(load));
    await page.keyboard.press('F2');
    await expect(steps).toHaveCount(index + 2);
    const read = Number((await steps.last().getByRole('cell').nth(1).innerText()).replace('−', '-').replace(/\s/g, ''));
    expect(Math.abs(read - load)).toBeLessThan(10);
  }
  await picture('static-steps');
  await lab.button('Save the steps as a run').click();

  await lab.field('Motion').selectOption('Rough road');
  await lab.tab('Record').click();
  await lab.type('Run name', 'Road');
  await lab.type('Stop after', '20');
  await lab.button('Start recording').click();
  await expect(page.getByText('Saved “Road')).toBeVisible({ timeout: 60_000 });
  await page.getByRole('link', { name: 'Open the run' }).click();
  await lab.tab('Runs').click();
  await lab.tab('Setup').click();
  await lab.type('Distance driven', '0.3');
  await lab.tab('Fatigue').click();
  await lab.type('Amplitude', '300');
  await lab.type('Slope', '5');
  await lab.settle();
  await expect(page.getByRole('heading', { name: /401/ }).first()).toBeVisible();
  await picture('fatigue');

  await lab.tab('Summary').click();
  await lab.type('Operator', 'Day shift');
  await lab.type('Minimum life', '5000');
  await lab.button('Test report').click();
  const [cover] = (await readWorkbook(await lab.save(lab.button('Export'), 'xlsx'))).worksheets;
  expect(textOf(cover)).toMatch(/Day shift/);
  expect(textOf(cover)).toMatch(/5 ?000/);

  if (!process.env.SPRINGLAB_SCREENSHOTS) return;

  await page.evaluate(() => (location.hash = '/welcome'));
  await lab.openExample();
  await lab.settle();
  await picture('stress-map');
});
