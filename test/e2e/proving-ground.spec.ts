import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readWorkbook, textOf } from '#test/main/report/workbook.ts';
import { cliJson } from '#test/support/cli.ts';
import { generatedDay, RAMP, surfaces } from '#test/support/generated-day.ts';
import { expect, test } from './lab.ts';

const day = generatedDay();
const numberIn = (text) => Number.parseFloat(text.replace('−', '-').replace(/\s/g, ''));
const cellsOf = async (row) => (await row.locator('td.figure').allInnerTexts()).map(numberIn);

async function dropDay(lab, { csv } = day) {
  const path = join(lab.folder, 'Generated day.csv');
  writeFileSync(path, csv());
  await expect(lab.button('Open the example')).toBeVisible();
  await lab.drop(path);
}

/** The same roads, each in a file of its own, through the command line. */
function asSeparateFiles(lab, windows) {
  const runs = surfaces.map(({ name }, index) => {
    writeFileSync(join(lab.folder, `${name}.csv`), day.csv(...windows[index]));
    return { name, file: `${name}.csv`, speed: { channel: 'Speed' }, baseline: { state: 'free' } };
  });
  const dutyCycle = surfaces.map(({ name, share }) => ({ run: name, share: `${share} %` }));
  const fatigue = { curve: { amplitude: '150 MPa', cycles: 1e6, slope: 5 }, dutyCycle };
  const job = { modulus: '206 GPa', gauges: day.names.map((name) => ({ name })), runs, fatigue };
  writeFileSync(join(lab.folder, 'job.json'), JSON.stringify(job));
  return cliJson(['analyse', join(lab.folder, 'job.json'), '--json']);
}

test('a day of five surfaces goes from the dropped file to a Pass in twenty actions', async ({ lab }) => {
  const { page } = lab;
  let actions = 0;
  /** A click, a choice, a drop or a value that is typed. */
  const act = async (work) => (actions++, await work);

  await act(dropDay(lab));
  await expect(lab.field('Distance')).toHaveAttribute('placeholder', 'From the speed');
  await expect(lab.field('Line of names')).toBeHidden();
  await act(lab.field('Gauges zeroed on').selectOption({ label: 'Free spring' }));
  await lab.screenshot('day-import');
  await act(lab.button('Import').click());
  await act(lab.tab('Fatigue').click());
  await act(lab.enter('Amplitude', '150'));
  await act(lab.enter('Slope', '5'));

  await act(lab.tab('Signals').click());
  await lab.settle();
  await lab.screenshot('day-signals');
  await act(lab.button('Split at stops').click());
  await expect(lab.button('Make 5 runs')).toBeEnabled();
  await lab.type('Run, run 1', surfaces.map(({ name }) => `${name}\n`).join(''));
  for (const [index, { name }] of surfaces.entries())
    await expect(lab.field(`Run, run ${index + 1}`)).toHaveValue(name);
  const end = await lab.field('End, run 1').inputValue();
  await lab.enter('End, run 1', '1111');
  for (const cell of ['End, run 1', 'Start, run 2'])
    await expect(lab.field(cell)).toHaveAttribute('aria-invalid', 'true');
  await lab.screenshot('day-split-slip');
  await lab.enter('End, run 1', end);
  await lab.expectAccessible();
  await lab.screenshot('day-split');
  await act(lab.button('Make 5 runs').click());
  await expect(page.getByRole('heading', { name: 'All runs' })).toBeVisible();
  for (const [index, { share }] of surfaces.entries())
    await act(lab.type(`Share, run ${index + 1}`, `${share}`, 'Enter'));
  await lab.settle();
  await lab.expectAccessible();
  await lab.screenshot('day-table');

  const rows = await page.getByRole('table', { name: 'Table of each run' }).locator('tbody tr').all();
  const shown = await Promise.all(rows.map(cellsOf));
  const windows = await Promise.all(
    rows.map((_, index) =>
      Promise.all(
        ['Start', 'End'].map(async (edge) => numberIn(await lab.field(`${edge}, run ${index + 1}`).inputValue())),
      ),
    ),
  );

  await act(lab.tab('Summary').click());
  await act(lab.enter('Maximum total stress', '900'));
  await act(lab.enter('Minimum life', '20000'));
  await lab.settle();
  await lab.screenshot('day-summary');
  await expect(page.getByText('Pass (stress and life)').first()).toBeVisible();
  expect(actions).toBeLessThanOrEqual(20);

  const separate = await asSeparateFiles(lab, windows);
  const { life, damageShares } = separate.fatigue.dutyCycle.worst;
  for (const [index, { start, end, speed }] of day.drives.entries()) {
    const [distance, peak, share] = shown[index];
    expect(windows[index][0]).toBeGreaterThanOrEqual(start - 1.5);
    expect(windows[index][1]).toBeLessThanOrEqual(end + 1.5);
    expect(distance).toBeCloseTo((speed * (end - start - RAMP)) / 3600, 3);
    expect(peak).toBeCloseTo(separate.runs[index].gauges[0].maxStress / 1e6, 1);
    expect(share).toBeCloseTo(100 * damageShares[index], 1);
  }
  expect(numberIn(await lab.figure('Life in distance').innerText())).toBe(
    Number((life.distance / 1000).toPrecision(3)),
  );
});

test('parts of a day are stacked, calculated, cut, made runs, compared, exported and reported', async ({ lab }) => {
  const { page } = lab;
  await dropDay(lab, generatedDay({ gauges: 4, rate: 100 }));
  await lab.field('Gauges zeroed on').selectOption({ label: 'Free spring' });
  await lab.button('Import').click();
  await lab.tab('Signals').click();

  await test.step('a mistyped formula is named, and a pair needs none', async () => {
    await lab.button('Calculated channels').click();
    await lab.button('Add channel').click();
    await page.keyboard.type('Mine');
    await expect(lab.field('Name, channel 1')).toHaveValue('Mine');
    await lab.type('Formula, channel 1', '[101] - [1l1]', 'Enter');
    await expect(page.getByRole('alert').filter({ hasText: 'has no channel "1l1"' })).toBeVisible();
    await lab.type('Formula, channel 1', '([101]-102)/2', 'Enter');
    await expect(page.getByRole('alert').filter({ hasText: 'Write [102] for the channel, or 102.0' })).toBeVisible();
    await lab.screenshot('day-bare-number');
    await lab.button('Delete channel 1').click();
    await lab.button('Add bending and axial').click();
    await expect(lab.field('Formula, channel 2')).toHaveValue('([101] + [102]) / 2');
    await lab.field('Gauge, channel 2').check();
    await lab.expectAccessible();
    await lab.screenshot('day-calculated');
    await lab.button('Save').click();
    const peak = async (name) => (await cellsOf(page.getByRole('row', { name: new RegExp(`^${name} in`) })))[0];
    await lab.settle();
    expect(await peak('Axial 101')).toBeCloseTo(((await peak('101')) + (await peak('102'))) / 2, 0);
  });

  const chart = page.getByRole('img', { name: 'Chart: Generated day' });
  await test.step('eight signals share one zoom, and go into the report', async () => {
    for (const name of ['101', '103', '104', 'Axial 101', 'Displacement', 'Acceleration', 'Speed', 'Bending 101'])
      await lab.field(`${name} in the stack`).check();
    await expect(lab.field('102 in the stack')).toBeDisabled();
    await lab.settle();
    await chart.hover();
    await expect(page.locator('.cursor')).toContainText('45 km/h');
    await lab.expectAccessible();
    await lab.screenshot('day-stacked');
    const { x, y, width } = await chart.boundingBox();
    const moveTo = (share) => page.mouse.move(x + share * width, y + 100);
    await moveTo(0.3);
    await page.mouse.down();
    await moveTo(0.5);
    const readout = page.locator('figure').getByText(/^[\d.]+ s$/);
    const before = numberIn(await readout.innerText());
    await page.mouse.up();
    await expect.poll(async () => numberIn(await readout.innerText())).toBeLessThan(before - 5);
    await lab.screenshot('day-stacked-dragged');
    await chart.press('0');
    for (let step = 0; step < 4; step++) await chart.press('+');
    await lab.settle();
    await lab.screenshot('day-stacked-zoomed');
    await lab.button('Add to the report').click();
  });

  await test.step('the part in view becomes a run, and a smaller one is left out of that', async () => {
    await lab.button('Make a run of this part').click();
    await lab.field('Run').selectOption({ index: 1 });
    await lab.settle();
    for (let step = 0; step < 5; step++) await chart.press('+');
    await lab.button('Leave this part out').click();
    await lab.button('Save').click();
    await expect(lab.field('Reason, cut 1')).toHaveAttribute('aria-invalid', 'true');
    await lab.type('Reason, cut 1', 'A cable was knocked');
    await lab.enter('From, cut 1', '95');
    await lab.enter('To, cut 1', '100');
    await lab.screenshot('day-cut');
    await lab.button('Save').click();
    await expect(page.getByText('1 part left out')).toBeVisible();
  });

  await test.step('one signal is drawn against another', async () => {
    await lab.button('Clear ticks').click();
    for (const name of ['101', 'Displacement']) await lab.field(`${name} in the stack`).check();
    await lab.field('Against').selectOption({ label: 'Displacement' });
    await expect(page.getByRole('img', { name: 'Chart: Gauge 101 against Displacement' })).toBeVisible();
    await lab.settle();
    await lab.screenshot('day-against');
    await lab.button('Add to the report').click();
    await page.getByRole('row', { name: /^Displacement/ }).click();
    await lab.tab('Rainflow').click();
    await lab.settle();
    await lab.screenshot('day-travel');
  });

  await test.step('the export has the time of the run, without its cut', async () => {
    const [start, end] = await Promise.all(
      ['Start', 'End'].map(async (edge) => Number(await lab.field(edge).inputValue())),
    );
    await lab.button('Export signals').click();
    await lab.screenshot('day-export');
    const lines = readFileSync(await lab.save(lab.button('Export'), 'csv'), 'utf8')
      .trim()
      .split('\r\n');
    expect(lines[0]).toMatch(/Time \(s\),101 \(MPa\),.*Speed \(km\/h\)$/);
    expect(numberIn(lines.at(-1))).toBeCloseTo(end - start - 5, 1);
  });

  await test.step('the zero is copied in the table of all runs', async () => {
    await lab.tab('Runs').click();
    await lab.button('All runs in one table').click();
    await lab.paste(lab.field('Zero from, run 1'), [['1', '4']]);
    await page.getByRole('checkbox', { name: /^Tick Generated day, from/ }).check();
    await lab.button('Copy settings').click();
    await lab.screenshot('day-copy');
    await lab.button('Copy to 1 run').click();
    await expect(lab.field('Zero to, run 2')).toHaveValue('4');
  });

  await test.step('the table leads to the S-N curve, and has the shares on the way back', async () => {
    await lab.screenshot('day-no-curve');
    await lab.button('Give the S-N curve').click();
    await lab.enter('Amplitude', '150');
    await lab.enter('Slope', '5');
    await lab.tab('Runs').click();
    await expect(lab.field('Share, run 1')).toBeVisible();
  });

  await test.step('Compare takes the accelerometer, and has the differences', async () => {
    await lab.tab('Compare').click();
    await lab.tab('Frequencies').click();
    await lab.field('Signal').selectOption({ label: 'Acceleration' });
    await expect(page.getByRole('img', { name: 'Chart: Frequency histogram: the acceleration' })).toBeVisible();
    await lab.screenshot('day-compare');
    await lab.tab('Differences').click();
    await expect(page.getByRole('table', { name: /against Generated day$/ })).toBeVisible();
    await lab.screenshot('day-differences');
  });

  await test.step('the report prints the reason and the traces', async () => {
    const path = await lab.save(lab.button('Export now'), 'xlsx');
    const workbook = await readWorkbook(path);
    const text = workbook.worksheets.map(textOf).join();
    for (const words of ['A cable was knocked', 's, Gauge 101 against Displacement', 's, Gauge 104'])
      expect(text).toContain(words);
  });
});
