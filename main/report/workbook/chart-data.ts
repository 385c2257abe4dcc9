import type { Listing } from '#app/report/document.ts';
import type { CellRange } from '#main/report/drawingml/chart.ts';
import { FIRST_LISTED_ROW } from './write-listing.ts';

type Datum = number | string | null;

interface DataRow {
  /** Only on a series' first row. */
  about?: { chart: string; series: string; xTitle: string; yTitle: string };
  x: Datum;
  y: number | null;
}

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
    const first = FIRST_LISTED_ROW + this.rows.length;
    x.forEach((value, index) => this.rows.push({ about: index === 0 ? about : undefined, x: value, y: y[index]! }));
    const cells = (column: string): string =>
      `'${this.sheetName}'!$${column}$${first}:$${column}$${first + x.length - 1}`;
    return {
      name: { address: `'${this.sheetName}'!$B$${first}`, values: [about.series] },
      x: { address: cells('D'), values: x },
      y: { address: cells('F'), values: y },
    };
  }

  /** Nothing when there is no chart. The charts refer to its columns by letter, so none may be left out. */
  listing(): Listing<DataRow>[] {
    if (this.rows.length === 0) return [];
    return [
      {
        title: this.sheetName,
        note: 'The charts of this workbook draw these cells.',
        isFixed: true,
        rows: this.rows,
        columns: [
          { title: 'Chart', value: ({ about }) => about?.chart },
          { title: 'Series', value: ({ about }) => about?.series },
          { title: 'X axis', value: ({ about }) => about?.xTitle },
          { title: 'X', kind: 'number', value: ({ x }) => x },
          { title: 'Y axis', value: ({ about }) => about?.yTitle },
          { title: 'Y', kind: 'number', value: ({ y }) => y },
        ],
      },
    ];
  }
}
