// `springlab inspect` of a workbook of 24 × 200 000, beside the XML parser alone going through its sheet.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ExcelJS from 'exceljs';
import { SaxesParser } from 'saxes';
import { seededRandom } from '#app/numeric/seeded-random.ts';
import { zipEntries } from '#main/files/zip.ts';
import { cliPath } from '#test/support/cli.ts';
import { benchFolder, measureProcess, mediansInTurns, report } from './measure.ts';

const ROWS = 200_000;
const NAMES = Array.from({ length: 24 }, (_, index) => `${101 + index} (µε)`);
const folder = benchFolder();

async function writeWorkbook(rows) {
  const [{ normal }, filename] = [seededRandom(3), join(folder, `${rows}.xlsx`)];
  const workbook = new ExcelJS.stream.xlsx.WorkbookWriter({ filename, useSharedStrings: true });
  const sheet = workbook.addWorksheet('Generated');
  sheet.addRow(['Time (s)', ...NAMES]).commit();
  for (let row = 0; row < rows; row++)
    sheet.addRow([row / 1000, ...NAMES.map(() => Math.round(5e5 * normal()) / 1000)]).commit();
  await workbook.commit();
  return filename;
}

async function inspect(path, rows) {
  const measured = await measureProcess([cliPath, 'inspect', path, '--json']);
  const { channels } = JSON.parse(measured.stdout);
  if (channels.length !== NAMES.length || channels.some(({ samples }) => samples !== rows))
    throw new Error('Samples are lacking.');
  return measured;
}

async function parseAlone(path) {
  const sheet = (await zipEntries(readFileSync(path))).find(({ name }) => name.endsWith('sheet1.xml'));
  const parser = new SaxesParser({ position: false });
  for (const event of ['opentag', 'text', 'closetag']) parser.on(event, () => undefined);
  for await (const piece of sheet.pieces()) parser.write(piece.toString('latin1'));
}

const [whole, half] = [await writeWorkbook(ROWS), await writeWorkbook(ROWS / 2)];
const [value, baseline] = await mediansInTurns([() => inspect(whole, ROWS), () => parseAlone(whole)], 3);
report(`springlab inspect, 24 × ${ROWS}`, { value, baseline, baselineName: 'the XML parser alone', most: 1630 });
report('Its peak memory', {
  value: (await inspect(whole, ROWS)).peakMb,
  unit: 'MB',
  baseline: (await inspect(half, ROWS / 2)).peakMb,
  baselineName: 'half the rows',
  mostRatio: 1.2,
});
