import { join } from 'node:path';
import { readWorkbook, shownRows } from '#test/main/report/workbook.ts';
import { expect, test } from './lab.ts';

test('a doubt is opened in its signal, marked on the map, accepted and printed on the cover', async ({ lab }) => {
  const { page } = lab;
  const folder = join(import.meta.dirname, '../fixtures/verdicts/frozen-stretch');
  await lab.goTo('Tests');
  await lab.button('Open a job').click();
  await lab.choose(lab.button('Choose files'), join(folder, 'job.json'), join(folder, 'road.csv'));
  await expect(page.getByText('In doubt', { exact: true })).toBeVisible();
  await expect(page.getByText(/^Estimated peak, 108\d MPa/)).toBeVisible();
  await lab.screenshot('doubt-map');

  await lab.tab('Summary').click();
  const doubts = page.getByRole('region', { name: 'Doubts' });
  await expect(doubts).toContainText(/gauge 101 stands still for 40 % of the run.*could be 10\d\d MPa/s);
  await lab.screenshot('doubt-summary');
  await lab.expectAccessible();
  await lab.button('Show the signal').click();
  await expect(lab.button('Show the whole run')).toBeVisible();
  await lab.settle();
  await lab.screenshot('doubt-signal');

  await lab.tab('Summary').click();
  await lab.button('Accept…').click();
  await expect(lab.button('Accept')).toBeDisabled();
  await lab.field('Your name').fill('Test engineer');
  await lab.field('Reason').fill('That stretch is outside the agreed route');
  await lab.screenshot('doubt-accept');
  await lab.button('Accept').click();
  await expect(page.getByText('Pass, with 1 accepted doubt').first()).toBeVisible();

  await lab.button('Test report').click();
  const workbook = await readWorkbook(await lab.save(lab.button('Export'), 'xlsx'));
  const cover = shownRows(workbook.getWorksheet('Summary')).flat().join('\n');
  expect(cover).toContain('Pass, with 1 accepted doubt');
  expect(cover).toMatch(/Accepted by Test engineer\. .*gauge 101.*That stretch is outside the agreed route/);
  expect(shownRows(workbook.getWorksheet('Results')).flat().join('\n')).toMatch(
    /Accepted by Test engineer on [\d-]+: That stretch is outside the agreed route/,
  );

  await lab.button('Reopen').click();
  await expect(page.getByText('Incomplete').first()).toBeVisible();
});
