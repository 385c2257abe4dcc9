import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import ExcelJS from 'exceljs';
import { expect, test } from 'vitest';
import { gaugeAt } from '#test/app/analysis/support.ts';
import { job, writeJob } from '#test/main/campaign/job-folder.ts';
import { cliJson, runCli } from '#test/support/cli.ts';
import { expectClose } from '#test/support/close-to.ts';
import { corpusFile } from '#test/support/corpus.ts';
import { scratchFolder } from '#test/support/scratch.ts';

async function numbersIn(path) {
  const workbook = await new ExcelJS.Workbook().xlsx.readFile(path);
  const cells = workbook.worksheets.flatMap((sheet) => sheet.getSheetValues().flat());
  return cells.map((cell) => cell?.result ?? cell).filter((value) => typeof value === 'number');
}

test('a job prints the public JSON, warns on standard error and leaves no files', async () => {
  const [[path], temporary] = [writeJob(scratchFolder()), scratchFolder()];
  const env = { ...process.env, TMPDIR: temporary, TEMP: temporary };
  const { status, stdout, stderr } = await runCli(['analyse', path, '--json'], { env });
  expect([status, readdirSync(temporary)]).toEqual([0, []]);
  expect(stderr).toContain('In run "Paved", gauge 103 never changes');
  const [paved, , steps] = JSON.parse(stdout).runs;
  const [first, , dead] = paved.gauges;
  expectClose(
    [first.minStress, first.maxStress, first.meanStress, first.cycles, first.damage],
    [260e6, 350e6, 300e6 + 10e6 / 9, 4, (1094 * 0.05 ** 3) / 1000],
  );
  expect(dead).toMatchObject({ name: '103', maxStress: null, damage: null, leftOut: expect.any(String) });
  expectClose([steps.gauges[0].stressPerLoad, steps.gauges[0].predictedStressPerLoad], [1.98e5, 1.8e5]);
});

test('without --json it prints tables in the units asked for, with the verdict', async () => {
  const [path] = writeJob(scratchFolder(), { limits: { maxStress: '35 kgf/mm2' } });
  const { status, stdout } = await runCli(['analyse', path, '--units', 'kgf']);
  expect(status).toBe(0);
  expect(stdout).toMatch(/Total max \(kgf\/mm²\)/);
  expect(stdout).toMatch(/^101 +30\.59 +26\.51 +35\.69/m);
  expect(stdout).toContain('Verdict: Fail');
});

test('a bare column of real strain goes from the file to the report', async (context) => {
  const folder = scratchFolder();
  const [path] = writeJob(folder, {
    gauges: [gaugeAt('101', 'front', 100, { unit: 'm/m' })],
    runs: [{ name: 'Strain', file: corpusFile(context, 'series/strain_signal.txt'), sampleRate: 100 }],
  });
  const report = join(folder, 'report.xlsx');
  const [gauge] = (await cliJson(['analyse', path, '--json', '--report', report])).runs[0].gauges;
  // Public counters agree on 9290 cycles, and on Σ n·range³ = 1.6891220582e-13 in strain.
  expectClose([gauge.cycles, gauge.damage], [9290, (1.6891220582e-13 * (200e9 / 2 / 100e6) ** 3) / 1000], 1e-8);
  expect(await numbersIn(report)).toContain(9290);
});

test('bad input gets status 2, a message with the file and place, and no report', async () => {
  const folder = scratchFolder();
  const [path] = writeJob(folder, { runs: [{ ...job.runs[0], processing: { window: { start: '9 s' } } }] });
  const { status, stdout, stderr } = await runCli(['analyse', path, '--report', join(folder, 'report.xlsx')]);
  expect([status, stdout, existsSync(join(folder, 'report.xlsx'))]).toEqual([2, '', false]);
  expect(stderr).toMatch(/job\.json: run "Paved": The time window from 9 s holds no sample/);
  expect(stderr).not.toMatch(/^\s+at /m);
});
