import { table, text, type Sheet } from '#app/report/document.ts';
import type { CellRange } from '#main/report/drawingml/chart.ts';

type Datum = number | string | null;

interface DataRow {
  /** Only on a series' first row. */
  about?: { chart: string; series: string; xTitle: string; yTitle: string };
  x: Datum;
  y: number | null;
}

/** Under the sheet's title, its note, a gap and the heading of its table. */
const FIRST_ROW = 5;

/** Collects the points of every chart into one sheet, whose cells the charts then refer to. */
export class ChartData {
  readonly sheetName: string;
  private readonly rows: DataRow[] = [];

  constructor(sheetName: string) {
    this.sheetName = sheetName;
  }

  /** The values are in the units shown. */
  add(
    about: NonNullable<DataRow['about']>,
    x: readonly Datum[],
    y: readonly (number | null)[],
  ): { name: CellRange<string>; x: CellRange<Datum>; y: CellRange<number | null> } {
    const first = FIRST_ROW + this.rows.length;
    x.forEach((value, index) => this.rows.push({ about: index === 0 ? about : undefined, x: value, y: y[index]! }));
    const cells = (column: string): string =>
      `'${this.sheetName}'!$${column}$${first}:$${column}$${first + x.length - 1}`;
    return {
      name: { address: `'${this.sheetName}'!$B$${first}`, values: [about.series] },
      x: { address: cells('D'), values: x },
      y: { address: cells('F'), values: y },
    };
  }

  /** Undefined when there is no chart. */
  sheet(): Sheet | undefined {
    if (this.rows.length === 0) return undefined;
    const points = table({
      rows: this.rows,
      columns: [
        { title: 'Chart', value: ({ about }) => about?.chart },
        { title: 'Series', value: ({ about }) => about?.series },
        { title: 'X axis', value: ({ about }) => about?.xTitle },
        { title: 'X', kind: 'number', value: ({ x }) => x },
        { title: 'Y axis', value: ({ about }) => about?.yTitle },
        { title: 'Y', kind: 'number', value: ({ y }) => y },
      ],
    });
    const note = text(['The charts of this workbook draw these cells. Only the first page is set to print.']);
    return { title: this.sheetName, layout: 'data', blocks: [...note, ...points] };
  }
}
