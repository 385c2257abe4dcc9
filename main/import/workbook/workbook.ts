// What the readers of .xlsx and .xls files give.

/** What a cell's number format makes of its number. `zeros` pads a whole number to so many digits. */
export type NumberStyle = 'plain' | 'percent' | 'date' | 'clock' | { zeros: number };

/** A cell as the workbook stores it. `uncalculated` is a formula that has no saved result. */
export interface StoredCell {
  type: 'number' | 'text' | 'boolean' | 'error' | 'uncalculated';
  /** A number is spelled with a decimal point, and a boolean as 0 or 1. */
  text: string;
  style: NumberStyle;
  /** Counted from 0. */
  column: number;
  /** Of one that is uncalculated, at the least. */
  address?: string;
}

/** Rows are counted from 1, and columns from 0. */
export interface CellPlace {
  row: number;
  column: number;
}

export interface CellVisitor {
  cell(cell: StoredCell): void;
  /** After the last cell of each row. */
  endRow(number: number): void;
  /** After the last row. Only the first cell of the range holds its value. */
  merged?(first: CellPlace, last: CellPlace): void;
  /** Before the first cell of a sheet that the file's end cuts off. Without it, such a sheet is refused. */
  cutShort?(): void;
  isDone?(): boolean;
}

export interface Sheet {
  name: string;
  isHidden: boolean;
  /** Goes through the cells that hold anything. Every reader of workbooks is built on this. */
  walkCells(visitor: CellVisitor): void | Promise<void>;
}
