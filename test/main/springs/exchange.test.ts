import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ExcelJS from 'exceljs';
import { describe, expect, it } from 'vitest';
import { springTypes } from '#app/springs/spring-types.ts';
import { exportCatalogue, importCatalogue } from '#main/springs/tasks.ts';
import { saveSpecimens } from '#test/support/edit.ts';
import { scratchFile, scratchFolder } from '#test/support/scratch.ts';
import { openServices } from '#test/support/services.ts';
import { flatSpring, saveAll } from './sample-springs.ts';

const noProgress = () => undefined;
const LEAF = ['front', 'rear', 'width', 'thickness'].map((size) => `Design: leaves 1: ${size} (mm)`);
const HEADINGS = ['Part number', 'Name', 'Material', 'Design: modulus (GPa)', ...LEAF];

async function exported({ workspace }, format, units = 'si', ids) {
  const path = join(scratchFolder(), `catalogue.${format}`);
  await exportCatalogue({ folder: workspace.folder, path, format, ids, units }, noProgress);
  return path;
}

const imported = ({ workspace }, path, update = false) =>
  importCatalogue({ folder: workspace.folder, path, name: 'the file', update }, noProgress);

/** The catalogue as its JSON export gives it, with figures cut to twelve digits. */
async function contents(services) {
  const rounded = (_, value) => (typeof value === 'number' ? Number(value.toPrecision(12)) : value);
  return JSON.parse(readFileSync(await exported(services, 'json'), 'utf8'), rounded);
}

async function workbookFile(sheets, adjust = () => undefined) {
  const workbook = new ExcelJS.Workbook();
  for (const [name, rows] of Object.entries(sheets)) workbook.addWorksheet(name).addRows(rows);
  adjust(workbook);
  return scratchFile('typed.xlsx', Buffer.from(await workbook.xlsx.writeBuffer()));
}

async function filledCatalogue() {
  const services = openServices();
  const snCurves = [{ name: 'Bench', amplitude: '450 MPa', cycles: 1e6, slope: 5, source: 'Own tests' }];
  await services.call('materials.save', { id: 'own', name: '자체 강', snCurves });
  const details = { customer: 'Müller', tags: ['リーフ', 'rear axle'], notes: '=1+1\nµε', materialId: 'own' };
  await saveAll(services, [
    flatSpring('a', { partNumber: '007', publishedRate: { value: '2.79 kgf/mm', source: 'Drawing' }, ...details }),
    flatSpring('b', { partNumber: '007' }, { tipThickness: '6 mm', profile: 'parabolic' }),
    ...springTypes.map(({ type, startingDesign }) => ({ id: type, name: type, type, design: startingDesign })),
  ]);
  const specimens = [{ id: 's', springId: 'b', name: '1', batch: '03', treatment: 'Mild steel' }];
  await saveSpecimens(services.call, 'b', specimens);
  return services;
}

describe('an exported catalogue', () => {
  it.each([
    ['json', 'si'],
    ['xlsx', 'si'],
    ['xlsx', 'kgf'],
    ['xlsx', 'inch-pound'],
  ])('comes back the same from %s in %s units, and changes nothing a second time', async (format, units) => {
    const [source, target] = [await filledCatalogue(), openServices()];
    const path = await exported(source, format, units);
    expect((await imported(target, path)).lines).toEqual([]);
    expect(await contents(target)).toEqual(await contents(source));
    expect((await imported(source, path, true)).counts).toMatchObject({ added: 0, updated: 0, refused: 0 });
  });

  it('gives figures as numbers under headings with units, and text as text', async () => {
    const workbook = await new ExcelJS.Workbook().xlsx.readFile(await exported(await filledCatalogue(), 'xlsx', 'kgf'));
    const [, headings, row] = workbook.getWorksheet('Leaf pack').getSheetValues();
    const cell = (heading) => row[headings.indexOf(heading)];
    expect(['Part number', 'Notes', 'Material', LEAF[3], 'Published rate: value (kgf/mm)'].map(cell)).toEqual([
      '007',
      '=1+1\nµε',
      '자체 강',
      10,
      2.79,
    ]);
    expect(cell('Computed rate (kgf/mm)')).toBeCloseTo(40 / 9.80665, 4);
  });

  it('holds only the chosen springs and what belongs to them', async () => {
    const file = JSON.parse(readFileSync(await exported(await filledCatalogue(), 'json', 'si', ['a']), 'utf8'));
    expect(file).toMatchObject({ springs: [{ id: 'a' }], materials: [{ id: 'own' }], specimens: [] });
  });
});

describe('a workbook typed by hand', () => {
  it('is taken row by row, with the reason for each refusal', async () => {
    const services = openServices();
    const good = ['sup9', 200, 500, 500, 50, 10];
    const path = await workbookFile({
      'Leaf pack': [
        ['Rear springs'],
        HEADINGS,
        [101, 'Good', 'sup 9', { formula: '100*2', result: 200 }, '50 cm', 500, 50, '10,5'],
        ['102', 'Negative', null, 200, 500, 500, -50, 10],
        ['103', 'Wrong unit', null, 200, 500, 500, '50 kgf', 10],
        ['104', 'Unknown steel', 'Unobtainium', ...good.slice(1)],
        ['101', 'Repeated', ...good],
        [new Date(Date.UTC(2020, 2, 12)), 'Dated', ...good],
        ['105', null, ...good],
        ['106', 'Stray', ...good, 'x'],
      ],
      Specimens: [
        ['Spring', 'Name', 'Batch'],
        [101, 'A', 7],
        [102, 'B', 7],
      ],
      Phones: [['Purchasing', 1234]],
    });
    const { counts, lines, skippedSheets } = await imported(services, path);

    expect(counts).toMatchObject({ added: 2, refused: 8 });
    expect(lines.map(({ place, reason }) => `${place}: ${reason}`)).toEqual([
      'Leaf pack, row 4: Design: leaves 1: width: must be above zero',
      expect.stringMatching(/^Leaf pack, row 5: Design: leaves 1: width \(mm\): "kgf" is a unit of force/),
      expect.stringMatching(/^Leaf pack, row 6: there is no material "Unobtainium"/),
      expect.stringMatching(/^Leaf pack, row 7: the same spring as Leaf pack, row 3/),
      expect.stringMatching(/^Leaf pack, row 8: Part number: the spreadsheet has made a date/),
      'Leaf pack, row 9: Name: a value is needed',
      'Leaf pack, row 10: Column 9: this column has no heading',
      expect.stringMatching(/^Specimens, row 3: there is no spring "102"/),
    ]);
    expect(skippedSheets).toEqual(['Phones']);
    expect(await contents(services)).toMatchObject({
      springs: [{ partNumber: '101', material: 'SUP9', design: { leaves: [{ front: 0.5, thickness: 0.0105 }] } }],
      specimens: [{ spring: '101', batch: '7' }],
    });
  });

  it.each([
    ['Design: clamp length', /a unit is needed/],
    ['Design: clamp lenght (mm)', /heading is not known/],
    ['Design: modulus (MPa)', /another column also gives/],
  ])('is not guessed at under the heading "%s"', async (heading, reason) => {
    const path = await workbookFile({
      'Leaf pack': [
        [...HEADINGS, heading],
        ['1', 'A', null, 200, 500, 500, 50, 10, 100],
      ],
    });
    expect((await imported(openServices(), path)).lines).toMatchObject(
      [{ outcome: 'refused', reason }].map((line) => ({ ...line, reason: expect.stringMatching(reason) })),
    );
  });

  it('reads a cell in per cent as it is shown', async () => {
    const services = openServices();
    const rows = [
      ['Name', 'Heats 1: name', 'Heats 1: figures: carbon (%)'],
      ['Own', 'H1', 0.0057],
    ];
    await imported(
      services,
      await workbookFile({ Materials: rows }, (book) => (book.worksheets[0].getCell('C2').numFmt = '0.00%')),
    );
    expect((await contents(services)).materials.at(-1).heats[0].figures.carbon).toBe(0.0057);
  });

  it('changes a known part number only when asked, and only in the columns that it has', async () => {
    const services = openServices();
    const before = await services.call(
      'springs.save',
      flatSpring('a', { partNumber: 'LS-1', notes: 'Keep', customer: 'Old' }),
    );
    const path = await workbookFile({
      Sheet1: [
        ['Part number', 'Name', 'Type', 'Customer'],
        ['LS-1', 'New', 'Leaf pack'],
      ],
    });

    expect((await imported(services, path)).lines).toMatchObject([{ outcome: 'kept' }]);
    expect(await services.call('springs.get', { id: 'a' })).toEqual(before);
    expect((await imported(services, path, true)).lines).toMatchObject([
      { outcome: 'updated', reason: 'Changed: Name, Customer' },
    ]);
    expect(await services.call('springs.get', { id: 'a' })).toEqual({ ...before, name: 'New', customer: '' });
  });

  it('keeps the parts of a design that have no column, and clears those whose cells are empty', async () => {
    const services = openServices();
    const leaf = (front) => ({ front, rear: front, width: 0.05, thickness: 0.01 });
    const design = { modulus: 200e9, clampLength: 0.09, designLoad: 4000, leaves: [0.5, 0.4, 0.3].map(leaf) };
    const before = await services.call('springs.save', flatSpring('a', { partNumber: 'LS-1', design }));
    const second = LEAF.map((heading) => heading.replace('1', '2'));
    const third = LEAF.map((heading) => heading.replace('1', '3'));
    async function update(headings, ...cells) {
      const path = await workbookFile({
        'Leaf pack': [
          ['Part number', 'Name', ...headings],
          ['LS-1', 'a', ...cells],
        ],
      });
      const { lines } = await imported(services, path, true);
      return [lines[0].reason, (await services.call('springs.get', { id: 'a' })).design];
    }
    const [main, ...others] = before.design.leaves;
    const leaves = [{ ...main, thickness: 0.012 }, ...others];

    expect(await update([...LEAF, ...second], 500, 500, 50, 12, 400, 400, 50, 10)).toEqual([
      'Changed: Design: leaves 1. Kept, as the file has no column for it: Design: leaves 3',
      { ...before.design, leaves },
    ]);
    expect((await update([...third, 'Design: design load (N)']))[1]).toEqual({
      ...before.design,
      designLoad: undefined,
      leaves: leaves.slice(0, 2),
    });
  });
});

describe('the import command', () => {
  it('leaves whole springs and a free database when it is cancelled', async () => {
    const services = openServices();
    const content = JSON.stringify(Array.from({ length: 20_000 }, (_, index) => flatSpring(`s${index}`)));
    const file = await services.call('files.create', { name: 'springs.json', content });
    const controller = new AbortController();
    const call = { signal: controller.signal, progress: () => controller.abort() };
    await expect(services.call('springs.import', { file }, call)).rejects.toThrow(/abort/i);

    await services.call('springs.save', flatSpring('after'));
    const { springs } = await contents(services);
    expect(springs.length).toBeGreaterThan(1);
    expect(springs.length).toBeLessThan(20_000);
    expect((await services.call('springs.search', {})).total).toBe(springs.length);
  });

  it('takes a plain JSON list and accounts for each bad item', async () => {
    const services = openServices();
    const content = JSON.stringify([flatSpring('a'), flatSpring('b', { colour: 'red' }), 7]);
    const file = await services.call('files.create', { name: 'springs.json', content });
    expect(await services.call('springs.import', { file })).toMatchObject({
      counts: { added: 1, refused: 2 },
      lines: [{ place: 'springs[1]', reason: expect.stringContaining('"colour"') }, { place: 'springs[2]' }],
    });
  });

  it.each([
    ['', /is empty/],
    ['PK\u0003\u0004 cut short', /cannot be read as a workbook/],
    ['{"springs": []}', /holds no springs/],
    ['{"version": 2, "springs": []}', /newer SpringLab/],
  ])('refuses a file of %j', async (content, reason) => {
    await expect(imported(openServices(), scratchFile('bad', content))).rejects.toThrow(reason);
  });
});
