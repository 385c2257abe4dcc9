import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Services } from '#main/services/services.ts';
import { workbookOf } from '#test/main/import/build-workbook.ts';
import { addTest, lines } from '#test/main/import/lab-files.ts';
import { expect, test } from './lab.ts';

async function inWorkspace(lab, work) {
  const services = new Services(lab.workspace);
  try {
    return await work(services);
  } finally {
    await services.close();
  }
}

async function openImport(lab) {
  const { id } = await inWorkspace(lab, (services) => addTest(services, ['101', '102', '103']));
  await lab.page.evaluate((hash) => (location.hash = hash), `#/tests/${id}`);
  await lab.tab('Gauges').waitFor();
  await lab.button('Import data').first().click();
  return () => inWorkspace(lab, async (services) => (await services.call('tests.get', { id })).runs);
}

function write(lab, name, content) {
  writeFileSync(join(lab.folder, name), content);
  return join(lab.folder, name);
}

/** Generated: two modes of vibration on three gauges and a load cell, saved the German way. */
function roadFile(size) {
  const rows = Array.from({ length: 3000 }, (_, index) => {
    const wave = size * (Math.sin(index / 23) + 0.4 * Math.sin(index / 3.1) * Math.sin(index / 170));
    const cells = [index / 500, wave, index === 40 ? NaN : wave * 0.8, wave * 0.5, 4 + wave / 300];
    return cells.map((value) => value.toFixed(4).replace('.', ',').replace('NaN', 'OVER')).join(';');
  });
  return lines('Generated road run', '', 'Zeit;SG101;102;Hinten;Kraft', 's;µm/m;µm/m;µm/m;kN', ...rows, 'Max;1;2;3;4');
}

test('several files are matched to gauges, and the mapping is remembered', async ({ lab }) => {
  const runs = await openImport(lab);
  const dialog = lab.page.getByRole('dialog', { name: 'Import data' });
  await expect(lab.button('Choose files')).toBeVisible();
  await lab.screenshot('import-empty');
  const [paved, gravel] = [write(lab, 'paved.csv', roadFile(300)), write(lab, 'gravel.csv', roadFile(500))];
  await lab.choose(lab.button('Choose files'), paved, gravel, write(lab, 'new.mat', 'MATLAB 7.3 MAT-file'));

  await expect(lab.field('Use SG101 as')).toHaveValue('gauge 101');
  await expect(lab.field('Use Kraft as')).toHaveValue('load');
  await expect(dialog).toContainText('No channel is matched to gauge 103');
  await expect(dialog).toContainText('1 row skipped (summaries such as a total or mean): line 3005');
  await lab.field('Use Hinten as').selectOption('gauge 103');
  await lab.field('Distance').fill('2');
  await lab.screenshot('import-channels');
  await lab.expectAccessible();
  await lab.tab('Table').click();
  await lab.page.emulateMedia({ colorScheme: 'dark' });
  await lab.screenshot('import-table-dark');
  await lab.page.emulateMedia({ colorScheme: 'light' });
  await lab.button('Import 2 files').click();

  await expect(dialog.getByRole('alert')).toContainText('MATLAB 7.3');
  const mapped = [
    { gauge: '101', channel: 'SG101' },
    { gauge: '103', channel: 'Hinten' },
  ];
  expect(await runs()).toMatchObject([
    { name: 'paved', distance: 2000, gaugeChannels: mapped, load: { channel: 'Kraft' } },
    { name: 'gravel', gaugeChannels: mapped },
  ]);

  await lab.choose(lab.button('Add files'), paved);
  await expect(dialog).toContainText('imported before, as the run "paved" of "Road test"');
  await expect(lab.field('Use Hinten as')).toHaveValue('gauge 103');
  await expect(dialog).toContainText('Set as for the last file like this one');
  await lab.screenshot('import-again');
});

test('an ambiguous column is asked about, and needs a unit', async ({ lab }) => {
  const runs = await openImport(lab);
  await lab.choose(lab.button('Choose files'), write(lab, 'gauge.txt', lines('Strain', '1,234', '987', '1,100')));
  await expect(lab.page.getByRole('region', { name: 'Question' })).toContainText('"1,234" on line 2');
  await lab.screenshot('import-question');
  await lab.button('Decimal point: "1,234" is 1234').click();
  await lab.field('Use Strain as').selectOption('gauge 102');
  await expect(lab.button('Import')).toBeDisabled();
  await lab.screenshot('import-incomplete');
  await lab.field('Gauge unit').fill('µε');
  await lab.field('Sample rate').fill('500');
  await lab.field('Sample rate').press('Enter');
  await expect(lab.page.getByRole('row', { name: /Strain/ })).toContainText(/500\s*987\s*1234/);
  await lab.button('Import').click();
  await expect(lab.page.getByRole('dialog')).toBeHidden();
  expect((await runs())[0].gaugeChannels).toContainEqual({ gauge: '102', channel: 'Strain', unit: 'µε' });
});

test("a workbook's sheet is chosen, and what was detected is corrected", async ({ lab }) => {
  await openImport(lab);
  const gravel = [
    ['Ticks', '101 (µε)'],
    [0, 5],
    [4, -9999],
    [8, 7],
  ];
  const book = write(lab, 'roads.xlsx', await workbookOf({ Paved: [['A'], [1], [2]], Gravel: gravel }));
  await lab.choose(lab.button('Choose files'), book);
  await lab.button('Gravel').click();
  await lab.field('Time column').selectOption('Ticks');
  await lab.field('Time in').selectOption('milliseconds');
  await lab.field('Missing if').fill('-9999');
  await lab.field('Missing if').blur();
  await expect(lab.page.getByRole('row', { name: /^101/ }).getByRole('cell')).toContainText([
    '2',
    '1',
    '250',
    '5',
    '7',
  ]);
  await lab.screenshot('import-workbook');
});

test('a pasted table with gauges down the rows becomes the static run of a new test', async ({ lab }) => {
  await openImport(lab);
  await lab.paste(lab.field('Paste a table'), [
    ['Gauge (µε)', '0 kgf', '50 kgf', '100 kgf', '150 kgf'],
    ['101', 0, 120, 241, 360],
    ['102', 0, 101, 199, 300],
  ]);
  await lab.field('Test').selectOption('A new test');
  await lab.field('Title').fill('Bench');
  await lab.field('Gauges as in').selectOption('Road test');
  await expect(lab.field('Use 102 as')).toHaveValue('gauge 102');
  await lab.screenshot('import-pasted');
  await lab.button('Import').click();
  await expect(lab.page.getByRole('dialog')).toBeHidden();
  const created = await inWorkspace(lab, async ({ call }) =>
    call('tests.get', { id: (await call('tests.list', {}))[0].id }),
  );
  expect(created).toMatchObject({ title: 'Bench', runs: [{ kind: 'static', load: { channel: 'Load' } }] });
});

test('the passes of a scanner are joined into one run', async ({ lab }) => {
  const runs = await openImport(lab);
  const dialog = lab.page.getByRole('dialog', { name: 'Import data' });
  const pass = (name, gauge, top) =>
    write(lab, name, lines(`Load (kN),${gauge} (µε)`, '0,0', '1,210', '2,395', `${top},640`));
  await lab.choose(
    lab.button('Choose files'),
    pass('Steps 1.csv', 101, 3),
    pass('Steps 2.csv', 102, 3.01),
    pass('Steps 3.csv', 103, 4),
  );
  await expect(lab.button('Join 3 files into one run')).toBeVisible();
  await lab.screenshot('import-to-join');
  await lab.button('Join 3 files into one run').click();
  await expect(dialog).toContainText('"Load" in Steps 3.csv differs from the earlier pass');
  await expect(dialog.getByRole('button', { name: 'Import', exact: true })).toBeDisabled();
  await lab.screenshot('import-joined-fault');

  await lab.button('Separate the files').click();
  await lab.button('Remove Steps 3.csv').click();
  await lab.button('Join 2 files into one run').click();
  await expect(lab.field('Use 102 as')).toHaveValue('gauge 102');
  await lab.screenshot('import-joined');
  await lab.expectAccessible();
  await dialog.getByRole('button', { name: 'Import', exact: true }).click();
  await expect(dialog).toBeHidden();
  expect(await runs()).toMatchObject([{ name: 'Steps', kind: 'static', load: { channel: 'Load' } }]);
});
