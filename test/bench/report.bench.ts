// A full test report of 28 gauges and 6 runs, against exceljs writing the same number of plain cells.
import ExcelJS from 'exceljs';
import { Services } from '#main/services/services.ts';
import { saveTest } from '#test/support/edit.ts';
import { benchFolder, medianMs, report } from './measure.ts';

const services = new Services(benchFolder());
const { testId } = await services.call('workspace.addExample', undefined);
const test = await services.call('tests.get', { id: testId });
const runs = test.runs.slice(0, 6);
await saveTest(services.call, { ...test, runs });
// The screen has made the analysis before the user can ask for a report.
const analysis = await services.call('analysis.ofTest', { testId });
if (test.gauges.length !== 28 || analysis.runs.length !== 6)
  throw new Error('The example no longer has 28 gauges and 6 runs.');

const create = () => services.call('report.create', { subject: { kind: 'test', id: testId }, length: 'full' });
const start = performance.now();
const file = await create();
const first = performance.now() - start;
const later = await medianMs(create);

const { worksheets } = await new ExcelJS.Workbook().xlsx.readFile(services.files.pathOf(file));
const sheets = worksheets.map((sheet) => sheet.getSheetValues().filter(Boolean));
const baseline = await medianMs(() => {
  const plain = new ExcelJS.Workbook();
  for (const rows of sheets) plain.addWorksheet().addRows(rows);
  return plain.xlsx.writeBuffer();
});
await services.close();

const against = { baseline, baselineName: 'exceljs writing its cells alone', most: 2000 };
report('First report after launch, without the analysis', { value: first, ...against });
report('Later reports, without the analysis', { value: later, ...against });
