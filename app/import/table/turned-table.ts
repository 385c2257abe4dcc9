import { UserError } from '#app/errors/user-error.ts';
import type { SkippedRows } from '#app/import/file-summary.ts';
import { importLimits } from '#app/import/limits.ts';
import { OpenQuestion } from '#app/import/question.ts';
import type { Delimiter } from '#app/import/read-options.ts';
import { dimensionsOf } from '#app/units/find-unit.ts';
import { isKnownUnit, isUnitLabel, splitTitle } from '#app/units/title.ts';
import { isSummary } from './find-body.ts';
import { asTitles } from './find-header.ts';
import { commonest, countOf, filledWidth, isBlank, rowOf, type Line, type Row } from './rows.ts';
import { SkipTally } from './skipped-rows.ts';
import { isGaugeLabel, isGaugeName, isGaugeNumber } from './vocabulary.ts';

/** Between spaces, a title such as `50 kgf` is two words and one cell. */
function withWholeTitles(rows: readonly Row[], delimiter: Delimiter): readonly Row[] {
  if (delimiter !== 'spaces') return rows;
  const width =
    commonest(
      rows.map(filledWidth),
      (index) => (rows[index]!.kinds.includes('text') ? 0.1 : 1) * countOf(rows[index]!, 'number'),
    ) ?? 0;
  const aligned = rows.map((row) => row.text.trim().split(/\s{2,}|\t/).length);
  const isAligned = aligned[0]! > 1 && aligned.every((count, index) => count === aligned[0] || isBlank(rows[index]!));
  return rows.map((row) => asTitles(row, delimiter, isAligned ? aligned[0]! : width));
}

/** The rows of a table's usual width, and the column where they begin. */
function fullRows(rows: readonly Row[]): { rows: Row[]; left: number; width: number } {
  const widths = rows.map(filledWidth);
  const width = commonest(widths, (index) => countOf(rows[index]!, 'number')) ?? 0;
  const full = rows.filter(
    (row) => row.cells.filter(Boolean).length > 1 && filledWidth(row) * 2 > width && !isSummary(row),
  );
  return { rows: full, width, left: commonest(full.map((row) => row.cells.findIndex(Boolean))) ?? 0 };
}

function namesChannel(cell: string): boolean {
  const { name, unit } = splitTitle(cell);
  return isGaugeName(name) || isKnownUnit(unit);
}

const isFigure = (row: Row, column: number): boolean => /number|quantity/.test(row.kinds[column] ?? '');

/** Whether gauges run down the first column with load steps across, as static tests are often typed. */
export function hasChannelsInRows(sample: readonly Row[], delimiter: Delimiter): boolean {
  const { rows, left, width } = fullRows(withWholeTitles(sample, delimiter));
  const [top, ...below] = rows;
  if (!top || below.length === 0 || width - left < 2) return false;
  const labels = below.map((row) => row.cells[left] ?? '');
  if (new Set(labels).size < labels.length) return false;
  if (!below.every((row) => countOf(row, 'number', 'quantity', 'marker') > 0)) return false;

  const corner = splitTitle(top.cells[left] ?? '').name;
  const heads = top.cells.slice(left + 1, width);
  const figures = heads.filter((_, index) => isFigure(top, left + 1 + index));
  const areChannels = labels.filter(namesChannel).length * 4 >= labels.length * 3;
  const areWords = below.every((row) => row.kinds[left] === 'text');
  const hasLoads = figures.length * 2 > heads.length && !figures.every(isGaugeNumber);
  if (isGaugeLabel(corner) && (areChannels || areWords || (hasLoads && figures.includes('0')))) return true;
  if (!hasLoads || heads.length < 2) return false;
  if (areChannels && (areWords || !isFigure(top, left))) return true;
  const looksLikeSteps = figures.includes('0') || new Set(figures).size < figures.length;
  if (!(areWords && looksLikeSteps) && !(areChannels && below.length > 2 && isGaugeNumber(corner))) return false;
  throw new OpenQuestion({
    option: 'channelsIn',
    text: `The first column holds ${labels.slice(0, 3).join(', ')}. Is each channel a row or a column?`,
    choices: [
      { value: 'rows', label: 'A row: the first column names the channels' },
      { value: 'columns', label: 'A column: each row is one reading' },
    ],
  });
}

const isGaugeUnit = (unit: string): boolean =>
  dimensionsOf(unit).some((dimension) => /^(?:strain|stress)$/.test(dimension));

/** Whether a column is something about each gauge, such as its position, where the others are readings. */
function isAside(head: string, gaugeUnit: string | undefined): boolean {
  const { name, unit } = splitTitle(head);
  return (
    /^(?:position|location|distance|leaf|side|face|x|위치|位置)$/i.test(name) ||
    (isKnownUnit(unit) && unit !== gaugeUnit)
  );
}

/** The cell over the gauges' names becomes the name of the loads. A unit of strain or stress in it is the gauges'. */
function readCorner(corner: string): { title: string; gaugeUnit?: string } {
  const { name, unit } = splitTitle(corner);
  if (isGaugeUnit(unit) && (isGaugeLabel(name) || /^(?:strain|stress)$/i.test(name)))
    return { title: 'Load', gaugeUnit: unit };
  if (name && !isGaugeLabel(name)) return { title: corner };
  return { title: unit ? `Load (${unit})` : 'Load' };
}

function rowsOf(lines: Iterable<Line>, delimiter: Delimiter): Row[] {
  const rows: Row[] = [];
  let cells = 0;
  for (const line of lines) {
    rows.push(rowOf(line, delimiter));
    cells += rows.at(-1)!.cells.length;
    if (cells > importLimits.turnedCells || rows.length > importLimits.channels) {
      const limits = `${importLimits.channels} rows and ${importLimits.turnedCells} cells`;
      throw new UserError(
        `a table with a channel in each row may have ${limits}. Save it with channels in columns.`,
        'limit',
      );
    }
  }
  return rows;
}

interface TurnedTable {
  /** Tab-separated, with the names in its first line. */
  text: string;
  skippedRows: SkippedRows[];
  warnings: string[];
}

/** Swaps a table's rows and columns. */
export function turnTable(lines: Iterable<Line>, delimiter: Delimiter): TurnedTable {
  const all = withWholeTitles(rowsOf(lines, delimiter), delimiter);
  const { rows, left } = fullRows(all);
  const [top] = rows;
  if (!top) throw new UserError('no rows of numbers were found. Check that each row is a channel.');
  const skipped = new SkipTally();
  const kept = new Set(rows);
  for (const row of all.filter((row) => !kept.has(row))) {
    skipped.add(
      isBlank(row) ? 'empty' : isSummary(row) ? 'summary' : row.number < top.number ? 'title' : 'text',
      row.number,
    );
  }

  const width = rows.reduce((most, row) => Math.max(most, filledWidth(row)), 0);
  const columns = Array.from({ length: width - left - 1 }, (_, index) => left + 1 + index);
  const hasLoads = columns.filter((column) => isFigure(top, column)).length * 2 > columns.length;
  const units = columns.find((column) => isUnitLabel(top.cells[column] ?? ''));
  const headUnit = top.cells
    .slice(left + 1)
    .map((head) => splitTitle(head).unit)
    .find(isGaugeUnit);
  const { title, gaugeUnit = hasLoads ? undefined : headUnit } = readCorner(top.cells[left] ?? '');
  const worded = columns.filter((column) => column !== units && top.kinds[column] === 'text');
  const asides = new Set(worded.filter((column) => hasLoads || isAside(top.cells[column]!, gaugeUnit)));
  const names = rows.map((row) => {
    if (row === top) return title;
    const [name, unit] = [row.cells[left] ?? '', (units && row.cells[units]) || gaugeUnit];
    return unit && !splitTitle(name).unit ? `${name} (${unit})` : name;
  });
  const readings = columns.filter((column) => column !== units && !asides.has(column));
  // A head such as `Strain (µε)` becomes a label, and would pass for a row of names if it kept its unit.
  const cellAt = (row: Row, column: number): string =>
    row === top ? splitTitle(row.cells[column] ?? '').name : (row.cells[column] ?? '');
  const turned = [names, ...readings.map((column) => rows.map((row) => cellAt(row, column)))];
  return {
    text: turned.map((cells) => `${cells.map((cell) => cell.replaceAll('"', '')).join('\t')}\n`).join(''),
    skippedRows: skipped.list(),
    warnings: [...asides].map(
      (column) => `The column "${top.cells[column]}" holds no readings of a load step, and was left out.`,
    ),
  };
}
