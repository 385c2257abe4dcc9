import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readWorkbook, shownRows } from '#test/main/report/workbook.ts';
import { cliJson, runCli } from '#test/support/cli.ts';
import { workedJobFiles } from '#test/support/worked-job.ts';
import { expect, test } from './lab.ts';

/** What every output must display. A table's row is by its headings, and figures are by their labels. */
const shown = {
  paved102: {
    Gauge: '102',
    'Baseline (MPa)': '-400.0',
    'Total min (MPa)': '-1100',
    'Total max (MPa)': '-500.0',
    'Total mean (MPa)': '-800.0',
    'Dynamic RMS (MPa)': '500.0',
    'Amplitude (MPa)': '300.0',
    Cycles: '100',
    Damage: '1.00e-4',
  },
  rough101: { Gauge: '101', 'Total min (MPa)': '250', 'Total max (MPa)': '550.0', 'Amplitude (MPa)': '150.0' },
  rosette: {
    Rosette: 'R',
    'Greater principal (MPa)': '100.0',
    'Lesser principal (MPa)': '-100.0',
    'Von Mises (MPa)': '173.2',
  },
  method: {
    Method: 'Tip contact',
    'RMS stress error (%)': '10.0',
    'Rate (N/mm)': '52.08',
    'Rate deviation (%)': '-25.0',
  },
  stressCheck: {
    Check: 'Peak total stress (MPa), at most',
    Limit: '900',
    Result: '1150',
    Outcome: 'Fail',
    Where: 'Gauge 102, Rough',
  },
  headline: {
    'Total stress (MPa)': '-1150',
    'Worst gauge': '102',
    'Damage in one pass': '8.00e-5',
    'Life in repeats': '12500',
    'Life in distance (km)': '1250',
  },
  endurance: {
    Cycles: '66100',
    'Rate fell at cycle': '66081',
    'Stress amplitude, gauge 102 (MPa)': '150.0',
    'Calculated life in cycles, gauge 102': '8000000',
  },
};

/** Outputs differ in their minus sign, their marks between thousands and their white space. */
const plainText = (text) =>
  text
    .replace(/−/g, '-')
    .replace(/(?<=\d)\s(?=\d{3})/g, '')
    .replace(/\s+/g, ' ')
    .trim();

function expectRow(lines, wanted) {
  const rows = lines.map((cells) => cells.map(plainText));
  const [[key, name]] = Object.entries(wanted);
  const top = rows.findIndex((cells) => Object.keys(wanted).every((heading) => cells.includes(heading)));
  expect(top, `a table with ${Object.keys(wanted)}`).toBeGreaterThanOrEqual(0);
  const row = rows.slice(top).find((cells) => cells[rows[top].indexOf(key)] === name);
  expect(Object.fromEntries(rows[top].map((heading, column) => [heading, row[column]]))).toMatchObject(wanted);
}

function expectFigures(lines, wanted) {
  const rows = lines.map((cells) => cells.map(plainText));
  const beside = (label) => rows.flatMap((cells) => (cells.includes(label) ? cells[cells.indexOf(label) + 1] : []))[0];
  expect(Object.fromEntries(Object.keys(wanted).map((label) => [label, beside(label)]))).toEqual(wanted);
}

/** `linesOf` gives the cells of each line in one part of an output. */
async function expectAllFigures(linesOf) {
  expectRow(await linesOf('Paved'), shown.paved102);
  expectRow(await linesOf('Rough'), shown.rough101);
  expectRow(await linesOf('Twisted'), shown.rosette);
  expectRow(await linesOf('Steps'), shown.method);
  expectRow(await linesOf('Verdict'), shown.stressCheck);
  expectFigures(await linesOf('Summary'), shown.headline);
  expectFigures(await linesOf('Endurance'), shown.endurance);
}

function writeFiles({ folder }, files) {
  return Object.entries(files).map(
    ([name, content]) => (writeFileSync(join(folder, name), content), join(folder, name)),
  );
}

async function expectInReport(path) {
  const workbook = await readWorkbook(path);
  const sheets = { Verdict: 'Summary' };
  await expectAllFigures((part) => shownRows(workbook.getWorksheet(sheets[part] ?? part)));
}

test('the command line and its report display the figures worked out by hand', async ({ lab }) => {
  const [job] = writeFiles(lab, workedJobFiles());
  const report = join(lab.folder, 'report.xlsx');
  const { stdout } = await runCli(['analyse', job, '--report', report, '--full']);
  const parts = stdout.split(/\n(?=.*\n─+\n)/);
  const partOf = (name) =>
    name === 'Endurance' ? stdout.split('\nEndurance: Rig\n')[1] : parts.find((part) => part.startsWith(name));
  await expectAllFigures((name) =>
    partOf(name)
      .split('\n')
      .map((line) => line.trim().split(/ {2,}/)),
  );
  await expectInReport(report);

  const { runs, fatigue } = await cliJson(['analyse', job, '--json']);
  expect(runs.map(({ endurance }) => endurance)).toMatchObject([
    null,
    null,
    undefined,
    undefined,
    { cycles: 66_100, failedAt: 66_081 },
  ]);
  expect(fatigue.worst).toMatchObject({ run: 'Rough', name: '102' });
});

test('the screen and its report display the same, with the counting settings typed on screen', async ({ lab }) => {
  const { page } = lab;
  await lab.goTo('Tests');
  await lab.button('Open a job').click();
  await lab.choose(
    lab.button('Choose files'),
    ...writeFiles(
      lab,
      workedJobFiles(({ minRange, cyclesBefore, ...run }) => run),
    ),
  );
  await lab.tab('Runs').click();
  await page.getByRole('table', { name: 'Runs' }).getByText('Rig', { exact: true }).click();
  await lab.tab('Setup').click();
  await expect(lab.field('Recorded on').locator('option:checked')).toHaveText('Automatic: a road');
  await lab.field('Recorded on').selectOption({ label: 'A rig' });
  await lab.tab('Fatigue').click();
  await lab.tab('Endurance').click();
  await expect(lab.figure('Cycles')).toHaveText('200');
  await lab.enter('Minimum displacement range', '30');
  await expect(lab.figure('Cycles')).toHaveText('100');
  await lab.enter('Cycles before this run', '66.000');
  await expect(lab.figure('Cycles')).toHaveText('66 100');
  await lab.screenshot('endurance');

  const views = { Twisted: 'Rosettes', Steps: 'Against the model' };
  const tabs = { Verdict: ['Summary'], Summary: ['Summary'], Endurance: ['Fatigue', 'Endurance'] };
  await expectAllFigures(async (part) => {
    for (const tab of tabs[part] ?? ['Runs']) await lab.tab(tab).click();
    if (!tabs[part]) {
      await page.getByRole('table', { name: 'Runs' }).getByText(part, { exact: true }).click();
      await lab.tab(views[part] ?? 'Results').click();
    }
    await lab.settle();
    await lab.screenshot(`worked ${part}`);
    return page.locator('tr, dl > div').evaluateAll((lines) =>
      lines.map((line) => {
        if (line.cells) return [...line.cells].map((cell) => cell.textContent);
        const [label, value, unit] = ['dt', '.value', '.unit'].map((piece) => line.querySelector(piece).textContent);
        return [unit ? `${label} (${unit})` : label, value];
      }),
    );
  });

  await lab.button('Test report').click();
  await lab.tab('Full report').click();
  await expectInReport(await lab.save(lab.button('Export'), 'xlsx'));
});

test("a specimen's life takes the run's own gauge and names it, whichever was clicked last", async ({ lab }) => {
  await lab.openExample();
  await lab.tab('Runs').click();
  await lab.page
    .getByRole('table', { name: 'Runs' })
    .getByText(/^Rig, /)
    .click();
  const rows = lab.page.getByRole('table', { name: 'Stresses by gauge' }).locator('tbody tr');
  const offered = [];
  for (const row of [0, 3]) {
    await lab.tab('Runs').click();
    await rows.nth(row).click();
    await lab.tab('Fatigue').click();
    await lab.tab('Endurance').click();
    await lab.button("Save as the specimen's life").click();
    offered.push(
      await lab.page
        .getByRole('dialog')
        .getByLabel(/^Stress amplitude, gauge \d+/)
        .inputValue(),
    );
    await lab.button('Cancel').click();
  }
  expect(offered[1]).toBe(offered[0]);
});
