import type { FileSummary } from '#app/import/file-summary.ts';
import { encodingNames, NO_TIME_COLUMN, timeUnitNames, type ReadOptions } from '#app/import/read-options.ts';
import type { Option } from '#app/presentation/paste-rows.ts';

/** A reading option that is picked from a list. */
export interface ReadingChoice {
  option: keyof ReadOptions;
  label: string;
  values: Option<string | number>[];
}

const optionsOf = (names: Readonly<Record<string, string>>): Option<string>[] =>
  Object.entries(names).map(([value, label]) => ({ value, label }));

const FIXED: ReadingChoice[] = [
  { option: 'encoding', label: 'Encoding', values: optionsOf(encodingNames) },
  {
    option: 'delimiter',
    label: 'Separator',
    values: optionsOf({
      comma: 'Comma',
      semicolon: 'Semicolon',
      tab: 'Tab',
      spaces: 'Spaces',
      bar: 'Bar',
      none: 'None',
    }),
  },
  { option: 'decimal', label: 'Decimal mark', values: optionsOf({ point: 'Point', comma: 'Comma' }) },
  { option: 'channelsIn', label: 'Channels are', values: optionsOf({ columns: 'Columns', rows: 'Rows' }) },
];

const DATE_ORDER: ReadingChoice = {
  option: 'dateOrder',
  label: 'Dates',
  values: optionsOf({ 'day-first': 'Day first', 'month-first': 'Month first' }),
};

function timeColumns(
  { table, channels, format, readAs }: FileSummary,
  given: ReadOptions['timeColumn'],
): Option<string | number>[] {
  if (table) return table.columns.map(({ name }, index) => ({ value: index + 1, label: name }));
  const names = ['tdms', 'matlab'].includes(format)
    ? [...channels.map(({ name }) => name), given ?? readAs.timeColumn ?? NO_TIME_COLUMN]
    : [];
  return [...new Set(names)]
    .filter((name) => name !== NO_TIME_COLUMN)
    .map((name) => ({ value: name, label: String(name) }));
}

/** The lists that apply to a file. Without a summary, they are those that may get a text file read. */
export function readingChoices(summary: FileSummary | undefined, given: ReadOptions, isText: boolean): ReadingChoice[] {
  // Joined files are read as each was set before. Separating them gives their options back.
  if (summary?.files) return [];
  const applies = ({ option }: ReadingChoice): boolean =>
    (given[option] ?? summary?.readAs[option]) !== undefined ||
    (summary ? option === 'encoding' && !summary.table : isText);
  const sheets = (summary?.sheets ?? [given.sheet ?? []].flat()).map((name) => ({ value: name, label: name }));
  const columns = summary ? timeColumns(summary, given.timeColumn) : [];
  const choices: (ReadingChoice | false)[] = [
    sheets.length > 0 && { option: 'sheet', label: 'Sheet', values: sheets },
    ...FIXED.filter(applies),
    (columns.length > 0 || given.timeColumn !== undefined) && {
      option: 'timeColumn',
      label: 'Time column',
      values: [{ value: NO_TIME_COLUMN, label: 'None' }, ...columns],
    },
    (given.timeUnit ?? summary?.readAs.timeUnit ?? given.timeColumn) !== undefined && {
      option: 'timeUnit',
      label: 'Time in',
      values: optionsOf(timeUnitNames),
    },
    (given.dateOrder ?? summary?.readAs.dateOrder) !== undefined && DATE_ORDER,
  ];
  return choices.filter((choice) => choice !== false);
}
