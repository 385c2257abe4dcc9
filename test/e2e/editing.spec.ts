import { writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { airSpringType } from '#app/springs/air/spring-types.ts';
import { Services } from '#main/services/services.ts';
import { PseudoTerminal, socatMissing } from '#test/main/acquisition/pseudo-terminal.ts';
import { readWorkbook, textOf } from '#test/main/report/workbook.ts';
import { flatSpring } from '#test/main/springs/sample-springs.ts';
import { expect, test as base } from './lab.ts';

/** `call` is a second program on the same workspace. What it reads is what has been stored. */
const test = base.extend({
  async call({ lab }, use) {
    await lab.button('Open the example').waitFor();
    const services = new Services(lab.workspace);
    await use(services.call);
    await services.close();
  },
});

const open = (lab, path) => lab.page.evaluate((hash) => (location.hash = hash), `#${path}`);
const notice = (lab, text) => expect(lab.page.getByRole('complementary', { name: 'Messages' })).toContainText(text);
const press = async (lab, ...keys) => {
  for (const key of keys) await lab.page.keyboard.press(key);
};
const settled = (lab, read) => lab.settle().then(read);

/** Generated: two gauges that swing up to 1000 and 500 µε. */
async function dropRoad(lab, name) {
  const rows = Array.from({ length: 201 }, (_, row) => [
    row / 100,
    ...[500, 250].map((half) => half * (1 - Math.cos(row))),
  ]);
  const path = join(lab.folder, `${name}.csv`);
  writeFileSync(path, ['Time (s),CH1 (µε),CH2 (µε)', ...rows].join('\n'));
  await lab.settle();
  await lab.drop(path);
}

test('slips in a spring: a bad value, revisions, the history, hidden ticks and an update from a sheet', async ({
  lab,
  call,
}) => {
  const leaf = (front) => ({ front, rear: front, width: 0.07, thickness: 0.008 });
  const design = {
    modulus: 206e9,
    clampLength: 0.09,
    designLoad: 3000,
    leaves: [0.5, 0.4, 0.3].map(leaf),
  };
  await call('springs.save', { id: 'rear', partNumber: 'R1', name: 'Rear', type: 'leaf-pack', design });
  await call('springs.save', flatSpring('Front'));
  const [density, modulus] = [1962.5, 45e9].map((value) => ({ value, source: 'Generated' }));
  await call('materials.save', { id: 'glass', name: 'Glass', density, modulus });
  await call('tests.create', { title: 'Tested', springId: 'rear' });
  const stored = () => settled(lab, () => call('springs.get', { id: 'rear' }));
  const untouched = await stored();
  await call('springs.save', {
    id: 'air',
    name: 'Air',
    type: airSpringType.type,
    design: { ...airSpringType.startingDesign, polytropicIndex: 1.38 },
  });
  await open(lab, '/springs/air');
  await lab.type('Polytropic index', '138', 'Enter');
  await lab.goTo('Tests');
  await notice(lab, 'First correct this. Polytropic index');
  await lab.screenshot('editing-stopped');
  expect((await call('springs.get', { id: 'air' })).design.polytropicIndex).toBe(1.38);
  await press(lab, 'Escape');
  await expect(lab.field('Polytropic index')).toHaveValue('1.38');

  await open(lab, '/springs/rear');
  await lab.field('Width, leaf 1').waitFor();
  const rate = await lab.figure('Spring rate').innerText();

  await lab.type('Width, leaf 1', '7');
  await expect(lab.figure('Spring rate')).not.toHaveText(rate);
  await press(lab, 'o', 'Escape');
  await expect(lab.field('Width, leaf 1')).toHaveValue('70');
  await expect(lab.figure('Spring rate')).toHaveText(rate);
  await lab.type('Width, leaf 1', '100', 'ControlOrMeta+Z', 'Tab');
  expect(await stored()).toEqual(untouched);

  await lab.type('Thickness, leaf 3', '9', 'Tab');
  await expect(lab.page.getByText('Leaf pack, revision 2')).toBeVisible();
  await press(lab, 'Control+Z');
  await expect(lab.page.getByText('Leaf pack, revision 1')).toBeVisible();
  expect(await stored()).toEqual(untouched);
  await press(lab, 'Control+Y');
  await lab.button('History').click();
  await expect(lab.page.getByRole('table', { name: 'History' }).getByRole('row').nth(2)).toHaveText(
    new RegExp(`^${userInfo().username}.*leaves 3: thickness \\(mm\\)89$`),
  );
  await lab.screenshot('editing-history');
  await lab.button('Done').click();

  const mass = async () => Number.parseFloat(await settled(lab, () => lab.figure('Mass').innerText()));
  const ofSteel = await mass();
  await lab.field('Material').selectOption('Glass');
  await expect.poll(mass).toBeCloseTo(ofSteel / 4, 1);
  await expect(lab.field('Modulus')).toHaveValue('45');

  await lab.tab('Details and tests').click();
  await lab.field('Tick revision 1').check();
  await lab.screenshot('editing-revisions');
  await lab.button('Side by side').click();
  await expect(lab.page.getByRole('row', { name: /^Leaf 3: thickness/ })).toHaveText(/8\s+9\s+\+1[23]/);
  await lab.screenshot('editing-side-by-side');
  await lab.page.getByRole('link', { name: 'R1 Rear, revision 1' }).click();
  await expect(lab.field('Thickness, leaf 3')).toHaveValue('8');
  await lab.type('Thickness, leaf 3', '5', 'Enter');
  await notice(lab, 'An earlier revision cannot be changed');
  await expect(lab.field('Thickness, leaf 3')).toHaveValue('8');
  await expect(lab.figure('Spring rate')).toHaveText(rate);
  await lab.screenshot('editing-earlier');

  await lab.goTo('Springs');
  const before = await stored();
  await lab.paste(lab.button('Import springs'), [
    ['Part number', 'Name', 'Type', ...[1, 2, 3].map((number) => `Design: leaves ${number}: thickness (mm)`)],
    ['R1', 'Rear', 'Leaf pack', 10, 10, 10],
  ]);
  await lab.button('Update 1 from the file').click();
  await notice(lab, 'Updated 1 entry');
  const leaves = before.design.leaves.map((each) => ({ ...each, thickness: 0.01 }));
  expect((await stored()).design).toEqual({ ...before.design, leaves });
  await lab.button('Undo').click();
  expect(await stored()).toEqual(before);
  await lab.button('Done').click();

  for (const name of ['Front', 'R1 Rear']) await lab.field(`Tick ${name}`).check();
  await lab.type('Search', 'Front');
  await expect(lab.field('Tick R1 Rear')).toBeHidden();
  await lab.button('Delete').click();
  await lab.button('Delete only the 1 shown').click();
  await notice(lab, 'Deleted 1 ticked spring');
  expect((await call('springs.search', {})).rows.map(({ id }) => id)).toEqual(['rear', 'air']);
});

test('slips in a test: limits, names, a restored run, the wrong spring and a dropped file', async ({ lab, call }) => {
  for (const name of ['Wrong', 'Right']) await call('springs.save', flatSpring(name));
  await lab.goTo('Tests');
  await lab.button('New test').click();
  await lab.button('Create test').dblclick();
  await lab.page.waitForURL(/tests\/./);
  const [{ id }, ...twins] = await call('tests.list', {});
  expect(twins).toEqual([]);
  const stored = () => settled(lab, () => call('tests.get', { id }));

  await dropRoad(lab, 'Paved');
  await lab.type('Distance', '1o');
  await lab.button('Import').click();
  await notice(lab, 'First correct this. Distance');
  await press(lab, 'Backspace', '0');
  await lab.button('Import').click();
  await notice(lab, 'Imported Paved');
  await dropRoad(lab, 'Cobbles');
  await lab.button('Import').click();
  await notice(lab, 'Imported Cobbles');
  expect((await stored()).runs.map(({ distance }) => distance)).toEqual([10_000, undefined]);

  await lab.tab('Compare').click();
  await lab.tab('Differences').click();
  await lab.field('Reference run').selectOption('Cobbles');
  await lab.tab('Runs').click();
  await lab.tab('Setup').click();
  await lab.field('Baselines from').selectOption('Typed for this run');
  await lab.type('Stress, baseline 1', '300');
  await lab.button('Delete run').click();
  await lab.tab('Gauges').click();
  await lab.paste(lab.field('Name, gauge 1'), [['101'], ['102']]);
  await notice(lab, 'Pasted');
  await lab.type('Leaf, gauge 1', '0', 'Enter');
  await lab.type('Baseline, gauge 2', '50', 'Enter');
  expect((await stored()).gauges).toMatchObject([
    { name: '101', channel: 'CH1' },
    { name: '102', channel: 'CH2', baseline: 50e6 },
  ]);
  await lab.tab('Runs').click();
  await lab.button('Discard it').click();
  await lab.button('Workspace').click();
  await lab.page.getByText('Deleted items').click();
  await lab.button(/^Restore Cobbles/).click();
  await lab.button('Done').click();
  expect((await stored()).referenceRun).toBe('Cobbles');
  const { runs } = await call('analysis.ofTest', { testId: id });
  expect(runs[1].gauges.map(({ name, baseline }) => [name, baseline])).toEqual([
    ['101', 300e6],
    ['102', 0],
  ]);

  await lab.tab('Summary').click();
  await lab.type('Minimum rig cycles', '190000', 'Enter');
  await lab.type('Minimum rig cycles', '19O000', 'Tab');
  expect((await stored()).limits).toEqual({ minCycles: 190_000 });
  await lab.type('Minimum rig cycles', '', 'Delete', 'Enter');
  await lab.type('Minimum spring rate', '80', 'Tab');
  await lab.type('Maximum spring rate', '9', 'Tab');
  await lab.type('Maximum total stress', '777');
  await lab.type('Notes', 'Wet road');
  await lab.button('Export now').click();
  await notice(lab, 'First correct this. Maximum spring rate: must not be below the minimum rate');
  await lab.screenshot('editing-summary');
  expect(await stored()).toMatchObject({
    limits: { maxStress: 777e6, minRate: 80e3 },
    conditions: { notes: 'Wet road' },
  });
  await press(lab, 'End', '0');
  const [cover] = (await readWorkbook(await lab.save(lab.button('Export now'), 'xlsx'))).worksheets;
  expect(textOf(cover)).toMatch(/777/);
  expect((await stored()).limits.maxRate).toBe(90e3);

  for (const name of ['Wrong', 'Right']) {
    await lab.page.locator('.el-select').click();
    await lab.page.getByRole('option', { name }).click();
    await expect.poll(async () => (await stored()).spring?.id).toBe(name);
  }

  await call('report.issue', { testId: id, number: 'TR-1', by: 'Test engineer' });
  await lab.type('Operator', 'Late shift', 'Enter');
  await lab.button(/^Changed since report/).click();
  await expect(lab.page.getByRole('row', { name: /Late shift/ })).toContainText(userInfo().username);
  await lab.screenshot('editing-changed');
  await lab.button('Done').click();
  for (const screen of [undefined, 'Springs']) {
    if (screen) await lab.goTo(screen);
    await dropRoad(lab, 'Other');
    await expect(lab.page.getByRole('combobox', { name: 'Test', exact: true }).locator(':checked')).toHaveText(
      'A new test',
    );
    await lab.page.getByRole('button', { name: 'Close', exact: true }).click();
  }
});

test('slips in a life study: the same lives twice, an unclear outcome and a bad cell', async ({ lab, call }) => {
  await call('life.save', { id: 'study', name: 'Study' });
  const stored = () => settled(lab, () => call('life.get', { id: 'study' }));
  await lab.goTo('Life data');
  const sheet = [
    ['Sample', 'Lot', 'Amplitude (MPa)', 'Life', 'Status'],
    ['A1', 7, 450, 104000, 'broken'],
    ['A2', 7, 450, 1e6, 'suspended'],
  ];
  await lab.paste(lab.button('Add specimen'), sheet);
  await notice(lab, 'Pasted');
  await lab.paste(lab.button('Add specimen'), [...sheet, ['A3', 7, 450, 230000, 'failed']]);
  await lab.page.getByText('The study already has 2 of these').waitFor();
  await lab.screenshot('editing-repeats');
  await lab.button('Leave them out').click();
  await expect(lab.field('Specimen, specimen 3')).toHaveValue('A3');
  await lab.paste(lab.field('Cycles, specimen 1'), [[104000, 'TRUE']]);
  await notice(lab, 'write "failed" or "run-out" in place of "TRUE"');

  await lab.type('Cycles, specimen 1', '-5', 'Enter');
  await lab.type('Cycles, specimen 3', '240000', 'Enter');
  const lives = async () => (await stored()).specimens.map(({ cycles, runout }) => [cycles, runout]);
  expect(await lives()).toEqual([
    [104_000, false],
    [1e6, true],
    [240_000, false],
  ]);
  await press(lab, 'Control+Z', 'Control+Z');
  await expect(lab.field('Cycles, specimen 1')).toHaveValue('104000');
  expect((await lives())[2]).toEqual([230_000, false]);

  await lab.type('Batch, specimen 1', 'Lot 7');
  await lab.page.reload();
  await expect(lab.field('Batch, specimen 1')).toHaveValue('Lot 7');
});

test('slips at the rig: arrow keys, typed loads, a double click, and deleting during a recording', async ({
  lab,
  call,
}) => {
  test.skip(socatMissing, 'socat is not installed');
  const port = await new PseudoTerminal(join(lab.folder, 'port')).plugIn();
  try {
    port.stream(() => '250,1.5\r\n');
    const settings = { fields: '101 (µε), Cell (kN)' };
    await call('acquisition.saveInstrument', {
      id: 'amp',
      name: 'Amplifier',
      port: port.path,
      driver: 'lines',
      line: { baud: 9600 },
      settings,
    });
    await call('tests.create', { title: 'Other' });
    const { id } = await call('tests.create', { title: 'On the rig', gauges: [{ name: '101' }] });
    const stored = () => settled(lab, () => call('documents.get', { kind: 'setup' }));
    await lab.goTo('Acquire');
    await lab.page.getByRole('group', { name: 'Amplifier' }).getByRole('button', { name: 'Connect' }).click();
    await lab.page.getByRole('row', { name: /^Chart Cell/ }).waitFor();
    await lab.type('Stop after', '0.3');
    await lab.button('Start recording').click();
    await lab.page.getByText('under Recordings in no test').waitFor();
    await lab.field('Current test').selectOption('On the rig');
    await lab.tab('Recordings in no test').click();
    await lab.button('Add to the test').dblclick();
    await notice(lab, 'Added “Run”');
    expect((await settled(lab, () => call('tests.get', { id }))).runs).toHaveLength(1);
    await lab.tab('Live').click();

    await lab.button('Zero all').click();
    await lab.page.getByText('2 zeroed').waitFor();
    await lab.field('Gauges zeroed on').selectOption('Free spring');
    await lab.tab('Static steps').click();
    await lab.type('Average over', '0.2');
    await lab.field('Load').focus();
    const steps = lab.page.getByRole('table', { name: 'Steps read' }).getByRole('row');
    for (const [index, load] of ['0', '500', '1000'].entries()) {
      await lab.page.keyboard.type(load);
      await press(lab, 'F2');
      await expect(steps).toHaveCount(index + 2);
      await expect(lab.button('Read a step (F2)')).toBeEnabled();
    }
    expect((await call('acquisition.steps')).steps.map((step) => step.at(-1))).toEqual([0, 500, 1000]);
    await lab.button('Save the steps as a run').click();

    await lab.page
      .getByRole('row', { name: /^Chart Cell/ })
      .getByRole('cell')
      .last()
      .click();
    await lab.field('Measures').selectOption('Load');
    await lab.field('Calibration').click();
    await lab.type('Correction factor', '1.02');
    await lab.button('Done').click();
    const ready = await stored();
    expect(ready).toMatchObject({
      setup: { zeroState: 'free', load: { calibration: { gain: 1.02 } } },
      zeros: [{}, {}],
    });
    for (const label of ['Current test', 'Measures']) {
      await lab.field(label).focus();
      await press(lab, 'ArrowDown', 'ArrowUp', 'Tab');
    }
    expect(await stored()).toEqual(ready);
    for (const title of ['Other', 'On the rig']) await lab.field('Current test').selectOption(title);
    expect(await stored()).toEqual(ready);
    await lab.field('Measures').selectOption('Nothing in the test');
    await expect(lab.field('Calibration')).toBeHidden();
    await lab.button('Clear the zeros').click();
    await notice(lab, 'Cleared the zeros');
    await press(lab, 'Control+Z', 'Control+Z');
    expect(await stored()).toEqual(ready);
    await lab.screenshot('editing-acquire');

    await lab.tab('Record').click();
    await lab.type('Stop after', '', 'Delete');
    await lab.button('Start recording').click();
    await expect(lab.field('Gauges zeroed on')).toBeDisabled();
    await expect(lab.field('Gauges zeroed on')).toHaveValue('free');
    await lab.page.getByRole('timer').waitFor();
    await open(lab, `/tests/${id}/runs`);
    await lab.button('Delete test').click();
    await notice(lab, 'Stop the recording before you delete its test');
    await lab.page.getByRole('row', { name: /^Run \(2\)/ }).click();
    await lab.button('Delete run').click();
    await notice(lab, 'Stop the recording before you delete its run');
    await expect(lab.page.getByRole('row', { name: /^Run \(2\)/ })).toBeVisible();
    const file = await call('files.create', { name: 'Any.springlab-backup', content: '' });
    await expect(call('archive.restore', { file })).rejects.toThrow('Stop the recording before you restore a backup');
    await lab.goTo('Acquire');
    await lab.button('Stop recording').click();
    await lab.page.getByText('Saved “Run (2)”').waitFor();
  } finally {
    await port.unplug();
  }
});
