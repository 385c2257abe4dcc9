import { join } from 'node:path';
import { readWorkbook, textOf } from '#test/main/report/workbook.ts';
import { expect, test } from './lab.ts';

test('leaves, loads and FE stresses on the map; equipment, a conclusion and the customer’s form', async ({ lab }) => {
  const { page } = lab;
  await lab.openExample();
  const map = page.getByRole('application', { name: 'Stress map' });
  await lab.field('Leaf 2').check();
  await expect(map.getByText('Leaf 1')).toBeHidden();
  await lab.button('FE stresses…').click();
  await lab.paste(lab.button('Add point'), [
    [2, -400, 100],
    [2, -60, 500],
  ]);
  await lab.type('Load of the FE model', '3000', 'Enter');
  await expect(page.getByRole('table', { name: /Gauges against FE at 3000 N/ })).toContainText('202');
  await lab.expectAccessible();
  await lab.button('Done').click();
  await expect(map).toContainText('FE at 3000 N, scaled to');
  await lab.field('Run').selectOption({ label: 'Static steps' });
  await page.getByText('All loads').click();
  await expect(map.getByText(/^[\d.]+ N$/).nth(2)).toBeVisible();

  await lab.tab('Summary').click();
  await lab.type('Date', '2026-06-01', 'Enter');
  await lab.button('Edit the list').click();
  await lab.paste(lab.button('Add item'), [['Logger', 'SL-1', 'C-25', '2026-05-31', '0.5 %']]);
  await lab.button('Done').click();
  await lab.field('Logger, SL-1').check();
  const doubt = page.getByText('the calibration of this equipment was overdue');
  await expect(doubt).toBeVisible();
  await lab.button('Edit the list').click();
  await lab.type('Due date, item 1', '2027-05-31', 'Enter');
  await lab.button('Done').click();
  await lab.button('Use the list as it is today').click();
  await expect(doubt).toBeHidden();

  await lab.type('Conclusion', 'Fit for use.');
  await lab.button('Test report').click();
  await page.getByText('Customer’s form').click();
  await lab.choose(lab.button('Add a form…'), join(import.meta.dirname, '../fixtures/korean-form.xlsx'));
  await expect(lab.button('Delete the form')).toBeVisible();
  await lab.expectAccessible();
  const [sheet] = (await readWorkbook(await lab.save(lab.button('Export'), 'xlsx'))).worksheets;
  expect(textOf(sheet)).toMatch(/\(generated data\).*결론\nFit for use\./s);
});
