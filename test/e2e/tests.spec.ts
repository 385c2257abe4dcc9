import { writeJob } from '#test/main/campaign/job-folder.ts';
import { expect, test } from './lab.ts';

async function openJob(lab, changes) {
  const [job, ...data] = writeJob(lab.folder, changes);
  await lab.goTo('Tests');
  await lab.button('Open a job').click();
  await lab.choose(lab.button('Choose files'), job);
  await expect(lab.page.getByText('The job also needs paved.csv, pave.csv, steps.csv.')).toBeVisible();
  await lab.choose(lab.button('Choose the data files'), ...data);
  await expect(lab.page.getByText('Peak total stress (MPa)').first()).toBeVisible();
}

const table = (lab, label) => lab.page.getByLabel(label, { exact: true }).last();
const cellsOf = (lab, label, name) =>
  table(lab, label)
    .locator('tbody tr')
    .filter({ hasText: new RegExp(`^\\s*${name}`) })
    .locator('td');
const pickRun = (lab, name) => table(lab, 'Runs').getByText(name, { exact: true }).click();

test('a static test: slopes beside the model, the map at a load, and the verdict on its rate', async ({ lab }) => {
  await openJob(lab);
  await lab.field('Run').selectOption({ label: 'Steps' });
  const map = lab.page.getByRole('tabpanel');
  await expect(map.getByText('Tip contact at 1000 N')).toBeVisible();
  await lab.field('Load slider').press('ArrowLeft');
  await expect(map.getByText('Tip contact at 750.0 N')).toBeVisible();
  await lab.enter('Load', '0.5 kN');
  await expect(map.locator('svg').getByText(/^99(\.0)?$/)).toBeVisible();
  await lab.expectAccessible();

  await lab.tab('Runs').click();
  await expect(cellsOf(lab, 'Stress per load by gauge', '101')).toHaveText([
    /^101\s*$/,
    '198.0',
    '198.0',
    '180.0',
    '10.0',
    '0.0',
    '0.0',
  ]);
  await lab.expectAccessible();
  await lab.tab('Against the model').click();
  await expect(cellsOf(lab, 'Each method against the measurement', 'Tip contact')).toHaveText([
    'Tip contact',
    '6.1',
    '52.08',
    '−4.0',
  ]);

  await lab.tab('Setup').click();
  await lab.field('Load').selectOption({ label: 'None' });
  await expect(lab.page.getByText('needs its load channel')).toBeVisible();
  await lab.field('Load').selectOption({ label: 'Load (kN)' });
  await expect(lab.page.getByText('needs its load channel')).toBeHidden();
  await lab.expectAccessible();

  await lab.tab('Summary').click();
  await lab.enter('Minimum spring rate', '51');
  await expect(cellsOf(lab, 'Checks', 'Rate')).toHaveText(['Rate (N/mm), at least', '51', '50.00', 'Fail', 'Steps']);
  await lab.expectAccessible();
});

test('two road runs: total and dynamic stress, a typed baseline, and one run against the other', async ({ lab }) => {
  await openJob(lab);
  await lab.tab('Runs').click();
  await expect(lab.page.getByText('Gauge 103 never changes, and is left out.')).toBeVisible();
  const stresses = cellsOf(lab, 'Stresses by gauge', '101');
  await expect(stresses).toContainText(['101', '300.0', '260.0', '350.0', '301.1', '−40.00', '50.00']);

  const openDifferences = async () => {
    await lab.tab('Compare').click();
    await lab.tab('Differences').click();
  };
  await pickRun(lab, 'Pavé');
  await openDifferences();
  await expect(cellsOf(lab, 'Pavé against Paved', '101')).toHaveText(['101', '7.1', '50.0', '50.0', /^3\.3[78]$/]);
  await lab.expectAccessible();

  await lab.tab('Runs').click();
  await lab.tab('Setup').click();
  await lab.field('Baselines from').selectOption({ label: 'Typed for this run' });
  await lab.paste(lab.field('Gauge, baseline 1'), [
    ['101', '450'],
    ['102', '100'],
  ]);
  await lab.field('Name').fill('Cobbles');
  await openDifferences();
  await expect(cellsOf(lab, 'Cobbles against Paved', '101').nth(1)).toHaveText('50.0');

  await lab.tab('Runs').click();
  await lab.button('Delete run').click();
  await expect(table(lab, 'Runs').getByText('Cobbles')).toBeHidden();
  await lab.button('Undo').last().click();
  await expect(table(lab, 'Runs').getByText('Cobbles')).toBeVisible();
  await lab.button('Save as').click();
  const saved = await lab.save(lab.page.getByRole('menuitem', { name: 'Save job' }), 'zip');

  await lab.restart();
  await lab.goTo('Tests');
  await expect(lab.page.getByRole('link', { name: 'Plain leaf' })).toBeVisible();
  await lab.expectAccessible();
  await lab.button('Open a job').click();
  await lab.choose(lab.button('Choose files'), saved);
  await lab.field('Run').selectOption({ label: 'Cobbles' });
  await expect(lab.page.getByRole('region', { name: 'This run' })).toContainText('525.0 MPa');
});
