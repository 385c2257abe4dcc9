import fc from 'fast-check';
import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { plots, table, text } from '#app/report/document.ts';
import { siUnits } from '#app/units/display-units.ts';
import { rasterise } from '#main/report/rasterise.ts';
import { SheetNames } from '#main/report/workbook/sheet-names.ts';
import { writeWorkbook } from '#main/report/workbook/write-workbook.ts';
import { scratchFile } from '#test/support/scratch.ts';
import { partsOf, readWorkbook, tableWith } from './workbook.ts';

async function write(title, blocks) {
  const traceability = { title: 'Traceability', layout: 'form', blocks: text(['None']) };
  const report = { name: 'Report', subject: title, sheets: [{ title, layout: 'table', blocks }], traceability };
  return scratchFile(
    'report.xlsx',
    await writeWorkbook(report, { lab: { labName: title }, units: siUnits, date: '2026-01-31' }, () => undefined),
  );
}

test("users' text stays text in cells, chart titles and page headers", async () => {
  const hostile = '=SUM(A1) <b>&P "R&D" _x0041_ $&\u0007';
  const columns = [{ title: 'Name', value: (name) => name }];
  const plot = {
    title: hostile,
    x: { title: 'x' },
    y: { title: 'y' },
    series: [{ name: hostile, x: [1, 2], y: [1, 2] }],
  };
  const path = await write(hostile, [...table({ columns, rows: [hostile, '+1', '@a'] }), ...plots([plot])]);

  const [sheet] = (await readWorkbook(path)).worksheets;
  expect(
    tableWith(sheet, 'Name')
      .slice(0, 3)
      .map((row) => row.Name.value),
  ).toEqual([hostile.slice(0, -1), '+1', '@a']);
  expect(partsOf(path, /worksheets\/sheet/).join('')).not.toContain('<f>');
  expect(sheet.headerFooter.oddFooter).toContain('<b>&&P "R&&D"');
  expect(partsOf(path, /charts\/chart/)[0]).toContain('<a:t>=SUM(A1) &lt;b&gt;&amp;P &quot;R&amp;D&quot;');
  for (const xml of partsOf(path, /\.(xml|rels)$/)) expect(() => new SaxesParser().write(xml).close()).not.toThrow();
});

test('NaN is an empty cell, and an endless life is not a broken number', async () => {
  const columns = [
    { title: 'Row', value: () => 'r' },
    { title: 'Life', kind: 'number', value: (life) => life },
  ];
  const path = await write('Lives', table({ columns, rows: [1.5, NaN, null, Infinity] }));
  expect(tableWith((await readWorkbook(path)).worksheets[0], 'Life').map((row) => row.Life.value)).toEqual([
    1.5,
    null,
    null,
    '∞',
  ]);
  expect(partsOf(path, /worksheets\/sheet/).join('')).not.toMatch(/NaN|Infinity/);
});

test('any titles give valid and distinct sheet names', () => {
  const awkward = fc.constantFrom('History', 'history', "'a'", 'A/B', 'a:b', '', ' ', '😀'.repeat(20), 'x'.repeat(40));
  fc.assert(
    fc.property(
      fc.array(fc.oneof(awkward, fc.string({ unit: 'binary', maxLength: 40 })), { maxLength: 30 }),
      (titles) => {
        const sheets = new SheetNames();
        const names = titles.map((title) => sheets.take(title));
        expect(new Set(['history', ...names.map((name) => name.toLowerCase())]).size).toBe(names.length + 1);
        for (const name of names) {
          expect(name).toMatch(/^[^/\\?*[\]:']{1,31}$/);
          expect(name.isWellFormed()).toBe(true);
        }
      },
    ),
  );
});

// The sequences of dml-chart.xsd and sml.xsd in ECMA-376, for the elements that are written.
const AXIS =
  'axId scaling delete axPos majorGridlines minorGridlines title numFmt majorTickMark minorTickMark tickLblPos spPr txPr crossAx crosses';
const SHOWN = 'showLegendKey showVal showCatName showSerName showPercent showBubbleSize';
const schemaOrder = {
  chartSpace: 'date1904 lang roundedCorners style chart spPr txPr',
  chart: 'title autoTitleDeleted plotArea legend plotVisOnly dispBlanksAs',
  title: 'tx layout overlay spPr txPr',
  barChart: 'barDir grouping varyColors ser dLbls gapWidth overlap axId',
  lineChart: 'grouping varyColors ser dLbls marker smooth axId',
  scatterChart: 'scatterStyle varyColors ser dLbls axId',
  ser: 'idx order tx spPr invertIfNegative marker dPt dLbls cat val xVal yVal smooth',
  marker: 'symbol size spPr',
  dLbl: `idx layout tx numFmt spPr txPr dLblPos ${SHOWN}`,
  dLbls: `dLbl numFmt spPr txPr dLblPos ${SHOWN}`,
  catAx: `${AXIS} auto lblAlgn lblOffset tickLblSkip`,
  valAx: `${AXIS} crossBetween majorUnit`,
  scaling: 'logBase orientation max min',
  legend: 'legendPos legendEntry layout overlay spPr txPr',
  ln: 'noFill solidFill prstDash round',
  worksheet:
    'sheetPr dimension sheetViews sheetFormatPr cols sheetData autoFilter mergeCells conditionalFormatting hyperlinks printOptions pageMargins pageSetup headerFooter rowBreaks drawing',
};

test("chart and sheet parts follow the schema's order of elements", async () => {
  const [x, y] = [
    [1, 2, 3],
    [2, 3, 5],
  ];
  const ticks = x.map((value) => ({ value, label: `10${value}` }));
  const styles = ['line', 'dashed', 'step', 'points', 'hollow-points', 'line-points'];
  const scatter = {
    title: 'Scatter',
    x: { title: 'x', log: true },
    y: { title: 'y', ticks },
    right: { title: 'right' },
    series: styles.map((style, index) => ({ name: style, style, x, y, right: index === 1 })),
  };
  const bars = {
    title: 'Bars',
    x: { title: 'Gauge', ticks },
    y: { title: 'y' },
    series: ['bars', 'points'].map((style) => ({ name: style, style, x, y })),
  };
  const matrix = {
    title: 'Matrix',
    x: bars.y,
    y: bars.y,
    value: bars.y,
    xEdges: [0, 1],
    yEdges: [0, 1],
    values: [[1]],
  };
  const path = await write('Charts', [
    ...plots([scatter, bars, scatter, bars], { large: true }),
    { type: 'matrix', plot: matrix },
    ...table({ columns: [...'abcd'].map((title) => ({ title, value: () => title })), rows: [0] }),
    { type: 'contents' },
  ]);

  const checked = new Set();
  for (const xml of partsOf(path, /(charts\/chart|worksheets\/sheet)\d+\.xml$/)) {
    const open = [];
    const parser = new SaxesParser({ xmlns: true });
    parser.on('opentag', ({ local }) => {
      open.at(-1)?.children.push(local);
      open.push({ name: local, children: [] });
    });
    parser.on('closetag', () => {
      const { name, children } = open.pop();
      if (!schemaOrder[name]) return;
      checked.add(name);
      const places = children.map((child) => schemaOrder[name].split(' ').indexOf(child));
      expect(places, `${name}: ${children}`).not.toContain(-1);
      expect(places, `${name}: ${children}`).toEqual(places.toSorted((a, b) => a - b));
    });
    parser.write(xml).close();
  }
  expect([...checked].sort()).toEqual(Object.keys(schemaOrder).sort());
});

test('a picture draws Korean and Japanese with glyphs of their own', () => {
  const picture = (content) => {
    const nodes = [{ tag: 'text', attributes: { x: 2, y: 14 }, children: [content] }];
    return Buffer.from(rasterise({ width: 600, height: 20, background: '#fff', nodes })).toString('base64');
  };
  // A font without them would draw each as the same box, or as nothing.
  expect(new Set(['판', '스', '板', 'ね', ' '].map(picture)).size).toBe(5);
});
