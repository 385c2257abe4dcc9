import ExcelJS from 'exceljs';
import { groups } from 'd3-array';
import { siUnits } from '#app/units/display-units.ts';
import { hasUnit } from '#app/units/kinds.ts';
import { listNames } from '#app/views/form/list-names.ts';
import { findName, type FormName, formNames, MAP_NAME } from '#app/views/form/names.ts';
import { type CellStyle, styles } from '#main/report/workbook/styles.ts';

const COLUMN_WIDTH = 19;
const COLUMNS = 12;
const MAP = { columns: 6, rows: 22 };
const A4_PAPER = 9;
const HELP =
  'Copy the names that you need, with their double braces, into the customer’s workbook. A row with the names of a list is repeated for each of its items. Figures come in the units of the report.';

/** A unit that depends on the report is a name too. */
function titleOf({ field }: FormName): string {
  if (!field) return 'Number';
  const unit = findName(`unit.${field.kind}`);
  return unit ? `${field.title} ({{${unit.name}}})` : siUnits.heading(field.title, field.kind);
}

function cellOf({ name, field }: FormName): [string, CellStyle] {
  const isMeasured = hasUnit(field?.kind ?? 'number') && !field?.plain && !field?.estimate;
  return [`{{${name}}}`, { ...styles.cell, numFmt: isMeasured ? '0.0' : 'General' }];
}

/** A form with every name in it, which can be filled in as it is. */
export async function starterForm(): Promise<Uint8Array<ArrayBuffer>> {
  const workbook = new ExcelJS.Workbook();
  const sheet = workbook.addWorksheet('Form', {
    views: [{ showGridLines: false }],
    pageSetup: { paperSize: A4_PAPER, orientation: 'landscape', fitToPage: true, fitToHeight: 0 },
  });
  sheet.columns = Array.from({ length: COLUMNS }, () => ({ width: COLUMN_WIDTH }));
  /** Each cell is as wide as its span, in columns. */
  function addRow(...cells: [value: string, style: CellStyle, span?: number][]): void {
    const row = sheet.addRow([]);
    let column = 1;
    for (const [value, style, span = 1] of cells) {
      Object.assign(row.getCell(column), { value, style });
      if (span > 1) sheet.mergeCells(row.number, column, row.number, column + span - 1);
      column += span;
    }
  }
  const addHeading = (title: string): void => {
    addRow();
    addRow([title, styles.heading, COLUMNS]);
  };

  addRow(['Starter form', styles.title, COLUMNS]);
  addRow([HELP, styles.note, COLUMNS]);
  for (const [list, names] of groups(formNames, (name) => name.list)) {
    addHeading(list ? listNames[list]!.title : 'One value for the test');
    if (!list) for (const each of names) addRow([titleOf(each), styles.label, 3], [...cellOf(each), COLUMNS - 3]);
    else {
      addRow(...names.map((each): [string, CellStyle] => [titleOf(each), styles.columnHeading]));
      addRow(...names.map(cellOf));
    }
  }
  addHeading('The stress map, fitted into the merged cells');
  addRow([`{{${MAP_NAME}}}`, styles.caption]);
  sheet.mergeCells(sheet.rowCount, 1, sheet.rowCount + MAP.rows, MAP.columns);
  return new Uint8Array(await workbook.xlsx.writeBuffer());
}
