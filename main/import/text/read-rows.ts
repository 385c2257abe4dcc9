import type { SkippedRows } from '#app/import/file-summary.ts';
import { OpenQuestion } from '#app/import/question.ts';
import { BlockSummaries } from '#app/import/table/block-summaries.ts';
import type { LayoutHints, TableLayout } from '#app/import/table/layout.ts';
import { RowJudge } from '#app/import/table/row-judge.ts';
import { rowOf } from '#app/import/table/rows.ts';
import { SkipTally } from '#app/import/table/skipped-rows.ts';
import type { Sink } from '#main/import/format.ts';
import { RowScanner, scanText, type ScanPlan } from './row-scanner.ts';
import { tableWriter } from './table-writer.ts';
import type { TextFile } from './text-file.ts';

function scanPlanOf({ delimiter, columns, time, names }: TableLayout, judge: RowJudge): ScanPlan {
  const numbered = names?.kinds.lastIndexOf('number') ?? -1;
  return {
    delimiter,
    columns: columns.map(({ content, decimal }, column) => ({
      decimal: content === 'stamp' ? undefined : decimal,
      read: judge.cellReaders[column]!,
    })),
    leastWidth: judge.width,
    timeColumns: columns.some(({ clockScale }) => clockScale) ? [] : (time?.parts.map(({ column }) => column) ?? []),
    numberedName: numbered < 0 ? undefined : { column: numbered, value: Number(names!.cells[numbered]) },
  };
}

/** A table further down that outgrows the one found at the top may be the one that is wanted. */
function askIfOutgrown(dataLine: number, rowCount: number, skipped: readonly SkippedRows[]): void {
  const other = skipped.find(({ reason }) => reason === 'other-table');
  if (!other || other.count <= rowCount || other.lines[0]! < dataLine) return;
  const choice = (line: number): { value: number; label: string } => ({
    value: line,
    label: `The one from line ${line}`,
  });
  throw new OpenQuestion({
    option: 'dataLine',
    text: `The file holds more than one table: ${rowCount} rows of the first, and ${other.count} of others. Which is wanted?`,
    choices: [choice(dataLine), choice(other.lines[0]!)],
  });
}

/** Streams a table's rows into a sink, and accounts for every line that is not one of them. */
export function readRows(file: TextFile, layout: TableLayout, hints: LayoutHints, sink: Sink): SkippedRows[] {
  const { delimiter, dataLine, names, units } = layout;
  const judge = new RowJudge(layout);
  const skipped = new SkipTally();
  const writer = tableWriter(layout, hints, sink);
  const scanner = new RowScanner(scanPlanOf(layout, judge), file.encoding.decode, writer.write);
  const summaries = new BlockSummaries(scanner, layout.time);
  const skipSummary = (lines: number[]): void => lines.forEach((line) => skipped.add('summary', line));
  let isAside = false;
  let firstGap: { line: number; row: number } | undefined;
  const lineCount = scanText(file, {
    scannerAt: (line) => (line < dataLine || isAside || judge.inOtherTable ? undefined : scanner),
    read(line, lastLines) {
      if (line.number === names?.number || line.number === units?.number) return;
      isAside ||= line.number >= dataLine && hints.aside?.from.test(line.text) === true;
      if (isAside) {
        isAside = !hints.aside?.to?.test(line.text);
        return skipped.add('title', line.number);
      }
      const row = rowOf(line, delimiter);
      if (names && line.number < names.number) summaries.noteAboveTitles(row);
      else if (judge.repeatsNames(row)) skipSummary(summaries.takeAboveTitles(line.number));
      const verdict =
        line.number >= dataLine ? judge.judge(row, lastLines) : judge.judgeTitle(row, hints.dataLine !== undefined);
      if (verdict === 'empty' && scanner.rowCount > 0) firstGap ??= { line: line.number, row: scanner.rowCount };
      if (typeof verdict !== 'string') return scanner.push(verdict);
      if (judge.inOtherTable) skipSummary(summaries.takeAboveOtherTitles(line.number));
      skipped.add(verdict, line.number);
      summaries.noteSkipped(line.number, verdict);
    },
  });
  skipSummary(summaries.takeAtEnd(lineCount + 1));
  scanner.flush();
  writer.finish();
  if (hints.dataLine === undefined && !hints.nameLine) askIfOutgrown(dataLine, scanner.rowCount, skipped.list());
  if (layout.columns.length === 1 && firstGap && firstGap.row < scanner.rowCount) {
    sink.warn(
      `Empty lines, from line ${firstGap.line} on, were skipped. To keep the place of a lost sample, write NaN.`,
    );
  }
  judge.warnings().forEach((warning) => sink.warn(warning));
  return skipped.list();
}
