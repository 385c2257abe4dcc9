import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ExcelJS from 'exceljs';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { runCli } from '#test/support/cli.ts';
import { expectClose } from '#test/support/close-to.ts';
import { scratchFolder } from '#test/support/scratch.ts';
import { quickServices, roadTest } from './logged-test.ts';
import { partsOf, readWorkbook, textOf } from './workbook.ts';

/** Written by XlsxWriter: Korean text, merged cells, a logo, a table and a chart of its repeated row 6. */
const KOREAN_FORM = join(import.meta.dirname, '../../fixtures/korean-form.xlsx');

async function formOf(cells, change) {
  const workbook = new ExcelJS.Workbook();
  const sheet = workbook.addWorksheet('Form');
  for (const [address, value] of Object.entries(cells)) sheet.getCell(address).value = value;
  change?.(sheet);
  return new Uint8Array(await workbook.xlsx.writeBuffer());
}

async function addForm(services, content) {
  return services.call('forms.add', { file: await services.call('files.create', { name: 'form.xlsx', content }) });
}

async function filled(content, settings, options) {
  const services = quickServices();
  const [{ id }, form] = [await roadTest(services, settings), await addForm(services, content)];
  const file = await services.call('report.create', { subject: { kind: 'test', id }, formId: form.id, ...options });
  return services.files.pathOf(file);
}

const sheetOf = async (path) => (await readWorkbook(path)).worksheets[0];

test('numbers arrive as numbers in the chosen units and the format of their cell, and text stays text', async () => {
  const form = await formOf(
    {
      A1: '{{title}}',
      A2: ' {{ Peak.Stress }}',
      A3: { richText: [{ text: '최대 {{pe', font: { bold: true } }, { text: 'ak.stress}} {{unit.stress}}' }] },
      A4: '{{specimen}}',
      A5: '{{operator}}',
      A6: { formula: 'A2*2', result: 1 },
      A7: '{{verdict}}',
    },
    (sheet) => {
      sheet.getCell('A2').numFmt = '0.000';
      sheet.headerFooter.oddHeader = '&C&10{{specimen}} {{title}}';
    },
  );
  const settings = { title: '=A1 & {{verdict}}', conditions: { specimen: '007' }, limits: { maxStress: '250 MPa' } };
  const sheet = await sheetOf(await filled(form, settings, { units: 'kgf' }));
  const at = (address) => sheet.getCell(address).value;
  expect([at('A1'), at('A4'), at('A5'), at('A6'), at('A7')]).toEqual([
    settings.title,
    '007',
    null,
    { formula: 'A2*2' },
    'Fail',
  ]);
  expectClose(at('A2'), 300 / 9.80665);
  expect(sheet.getCell('A2').numFmt).toBe('0.000');
  expect(sheet.headerFooter.oddHeader).toBe('&C&10 007 =A1 && {{verdict}}');
  expect(at('A3').richText.map(({ text }) => text)).toEqual(['최대 30.59', ' kgf/mm²']);
});

test('rows repeat with their merges and formulas, and an empty list leaves one empty row', async () => {
  const form = await formOf(
    {
      A1: '{{gauges.number}}',
      B1: '{{gauges.name}}',
      B2: '{{gauges.max}}',
      A3: '{{equipment.name}}',
      A4: { formula: 'SUM(B1:B2)', shareType: 'shared', ref: 'A4:B4' },
      B4: { sharedFormula: 'A4' },
    },
    (sheet) => sheet.mergeCells('A1:A2'),
  );
  const sheet = await sheetOf(await filled(form));
  expect(sheet.getRows(1, 6).map((row) => row.values.slice(1))).toEqual([
    ...[[1, 'A'], [1, 300], [2, 'B'], [2, 50], []],
    [{ formula: 'SUM(B1:B4)' }, { formula: 'SUM(C1:C4)' }],
  ]);
  expect(sheet.model.merges).toEqual(['A1:A2', 'A3:A4']);
});

test('what stands below or refers to repeated rows follows them, and all else keeps its bytes', async () => {
  const form = new Uint8Array(readFileSync(KOREAN_FORM));
  const path = await filled(form);
  const text = (pattern) => partsOf(path, pattern).join();
  expect(text(/sheet1\.xml$/)).toMatch(
    /<f>ABS\(E7\)\/\$D\$3<\/f><\/c>.*<f>MAX\(E6:E7\)<\/f><\/c>.*"A5:A7".*"C7:D7".*sqref="E6:E7"/s,
  );
  expect(text(/chart1\.xml$/)).toContain("<c:f>'시험 성적서'!$E$6:$E$7</c:f></c:numRef>");
  expect(text(/workbook\.xml$/)).toMatch(/\$E\$6:\$E\$7<.*\$A\$1:\$F\$42<.*fullCalcOnLoad="1"/s);
  expect(text(/tables/)).toMatch(/ref="A10:C11".*응력 \(MPa\)/s);
  expect(Array.from(text(/drawing1\.xml$/).matchAll(/<xdr:from>.*?<xdr:row>(\d+)/g), ([, row]) => row).sort()).toEqual([
    '0',
    '12',
  ]);
  expect(text(/\.xml$/)).not.toContain('{{');
  const [before, after] = [unzipSync(form), unzipSync(readFileSync(path))];
  for (const part of ['xl/media/image1.png', 'xl/styles.xml', 'xl/theme/theme1.xml'])
    expect(after[part]).toEqual(before[part]);
});

test('a form that cannot be filled in is refused with its place, and is not kept', async () => {
  const services = quickServices();
  const refusals = [
    [await formOf({ C7: 'Stress: {{peak.stres}}' }), 'sheet "Form", cell C7: {{peak.stres}} is not a name'],
    [await formOf({ A1: '{{constructor}}' }), 'cell A1: {{constructor}} is not a name'],
    [await formOf({ A1: '{{title}' }), 'cell A1: "{{title" is not closed'],
    [await formOf({ A1: '{{runs.name}}', B1: '{{gauges.name}}' }), 'cell B1: a row cannot repeat for both'],
    [await formOf({ A1: { formula: '"{{title}}"' } }), 'cell A1: a name cannot be in a formula'],
    [await formOf({ A1: 'Title' }), 'has no name to fill in'],
    [strToU8('a,b'), 'is not an Excel workbook'],
    [zipSync({ 'a.txt': strToU8('a') }), 'is not an Excel workbook'],
    [zipSync({ 'a.txt': new Uint8Array(101e6) }, { level: 1 }), 'holds too much for a form'],
  ];
  for (const [content, message] of refusals) await expect(addForm(services, content)).rejects.toThrow(message);
  expect(await services.call('forms.list', undefined)).toEqual([]);
});

test('a form is issued, replaced, brought back and carried by a backup', async () => {
  const services = quickServices();
  const [{ id: testId }, first] = [
    await roadTest(services),
    await addForm(services, await formOf({ A1: '{{report.number}} {{report.by}}' })),
  ];
  await addForm(services, await formOf({ A1: '{{title}}' }));
  expect(await services.call('deleted.list', undefined)).toMatchObject([{ id: first.id, name: 'form.xlsx' }]);
  await services.call('deleted.restore', { table: 'report_forms', id: first.id });
  await services.call('deleted.removeForGood', { items: [] });

  const other = quickServices();
  const { path } = await services.call('archive.backUp', { folder: scratchFolder() });
  await other.call('archive.restore', { file: other.files.adopt(path) });
  const { file } = await other.call('report.issue', { testId, formId: first.id, number: 'TR-1', by: 'Lab head' });
  expect(textOf(await sheetOf(other.files.pathOf(file)))).toBe('TR-1 Lab head');
});

test('the command line fills in the starter form with its map, and never writes over a form', async () => {
  const [services, cwd] = [quickServices(), scratchFolder()];
  writeFileSync(
    join(cwd, 'form.xlsx'),
    readFileSync(services.files.pathOf(await services.call('forms.starter', undefined))),
  );
  writeFileSync(join(cwd, 'road.csv'), 'A (MPa)\n0\n410\n-30\n');
  const job = {
    title: '시험',
    spring: { modulus: '206 GPa', clampLength: 0, leaves: [{ front: 0.5, rear: 0.5, width: 0.06, thickness: 0.01 }] },
    gauges: [{ name: 'A', leaf: 1, side: 'front', position: 0.1 }],
    runs: [{ file: 'road.csv' }],
  };
  writeFileSync(join(cwd, 'job.json'), JSON.stringify(job));
  const analyse = (report) => runCli(['analyse', 'job.json', '--form', 'form.xlsx', '--report', report], { cwd });
  expect(await analyse('./form.xlsx')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('replace the form'),
  });
  expect((await analyse('out.xlsx')).status).toBe(0);
  const sheet = await sheetOf(join(cwd, 'out.xlsx'));
  expect(textOf(sheet)).toMatch(/시험.*Stress furthest from zero \(MPa\)\n410\n/s);
  expect(textOf(sheet)).not.toContain('{{');
  expect(sheet.getImages()).toHaveLength(1);
});
