import { columnLetters } from '#main/report/workbook/cells.ts';

/** One end of a range. Rows and columns count from 1. A whole row has no column, and a whole column no row. */
export interface End {
  column?: number | undefined;
  row?: number | undefined;
  fixedColumn?: boolean;
  fixedRow?: boolean;
}

/** A single cell has the same `from` and `to`. */
export interface Area {
  from: End;
  to: End;
  isCell: boolean;
}

export interface Reference extends Area {
  /** Left out, it is the sheet of the formula. */
  sheet: string | undefined;
  /** It is a whole argument of a function such as SUM, which takes a range as gladly as a cell. */
  isSummed: boolean;
}

const CELL = String.raw`\$?[A-Z]{1,3}\$?\d{1,7}`;
const AREA = String.raw`${CELL}(?::${CELL})?|\$?\d{1,7}:\$?\d{1,7}|\$?[A-Z]{1,3}:\$?[A-Z]{1,3}`;
const WORD = String.raw`[\p{L}\p{N}_.\\]`;
/** Text, then a reference with its sheet, and then brackets and words, which may look like one in part. */
const TOKEN = new RegExp(
  String.raw`"(?:[^"]|"")*"|(?:('(?:[^']|'')+'|(?:\[\d+\])?${WORD}+)!)?(${AREA})(?!${WORD}|[(!\[])|'(?:[^']|'')+'|\[[^\]]*\]|${WORD}+`,
  'gu',
);
const SUMMING = /\b(?:SUM|SUMSQ|MAX|MIN|AVERAGE|MEDIAN|COUNTA?|STDEV[.\w]*)\($/;

function parseEnd(text: string): End {
  const [, fixedColumn, letters, fixedRow, digits] = /^(?:(\$?)([A-Z]+))?(?:(\$?)(\d+))?$/.exec(text) ?? [];
  return {
    column: letters ? [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) : undefined,
    row: digits ? Number(digits) : undefined,
    fixedColumn: Boolean(fixedColumn),
    fixedRow: Boolean(fixedRow),
  };
}

export function parseArea(text: string): Area {
  const [from = '', to] = text.split(':');
  return { from: parseEnd(from), to: parseEnd(to ?? from), isCell: to === undefined };
}

export function endText({ column, row, fixedColumn, fixedRow }: End): string {
  return `${column ? (fixedColumn ? '$' : '') + columnLetters(column - 1) : ''}${row ? (fixedRow ? '$' : '') + row : ''}`;
}

export function areaText({ from, to, isCell }: Area): string {
  return isCell && from.row === to.row ? endText(from) : `${endText(from)}:${endText(to)}`;
}

/** A formula, or a list of areas, with each of its references changed. */
export function changeReferences(formula: string, change: (reference: Reference) => Area): string {
  return formula.replace(TOKEN, (token, prefix: string | undefined, area: string | undefined, at: number) => {
    if (area === undefined) return token;
    const sheet = prefix?.startsWith("'") ? prefix.slice(1, -1).replaceAll("''", "'") : prefix;
    const isSummed =
      SUMMING.test(formula.slice(Math.max(0, at - 20), at)) && /[,)]/.test(formula.charAt(at + token.length));
    return `${prefix ? `${prefix}!` : ''}${areaText(change({ ...parseArea(area), sheet, isSummed }))}`;
  });
}

/** As when a formula is copied so many rows down and columns to the right. */
export function copied(formula: string, rows: number, columns: number): string {
  const moved = (end: End): End => ({
    ...end,
    row: end.row && end.row + (end.fixedRow ? 0 : rows),
    column: end.column && end.column + (end.fixedColumn ? 0 : columns),
  });
  return changeReferences(formula, ({ from, to, isCell }) => ({ from: moved(from), to: moved(to), isCell }));
}
