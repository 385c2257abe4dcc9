import type { Command } from 'commander';
import type { FileSummary } from '#app/import/file-summary.ts';
import { describeSkipped, mayHoldReadings } from '#app/import/table/skipped-rows.ts';
import { formatPlain } from '#app/units/format-number.ts';
import { printJson, printTable, printWarnings, withProgress } from '#main/cli/output.ts';
import { readingOptionsOf } from '#main/import/options-of-flags.ts';
import { readRunFiles } from '#main/import/read-run-files.ts';
import { addReadingFlags } from '#main/import/reading-flags.ts';

function printSummary({ formatLabel, channels, skippedRows, ignoredColumns, readAs }: FileSummary): void {
  console.log(readAs.sheet ? `${formatLabel}, sheet "${readAs.sheet}"\n` : `${formatLabel}\n`);
  const hasStarts = channels.some(({ start }) => start);
  const rows = channels.map(({ name, unit, group, samples, missing, sampleRate, start = 0, min, max, mean }) => [
    group ? `${group}/${name}` : name,
    unit,
    String(samples),
    String(missing),
    ...[sampleRate, ...(hasStarts ? [start] : []), min, max, mean].map((figure) => formatPlain(figure)),
  ]);
  printTable(
    [
      ['Channel', 'Unit', 'Samples', 'Missing', 'Rate (Hz)', ...(hasStarts ? ['Start (s)'] : []), 'Min', 'Max', 'Mean'],
      ...rows,
    ],
    (column) => column < 2,
  );
  // The other skipped rows are among the warnings.
  const notes = skippedRows.filter((skipped) => !mayHoldReadings(skipped)).map(describeSkipped);
  if (ignoredColumns.length > 0) notes.push(`Columns that are not channels: ${ignoredColumns.join(', ')}`);
  if (notes.length > 0) console.log(`\n${notes.join('\n')}`);
}

export function defineCommand(program: Command): void {
  const command = program
    .command('inspect')
    .description('what a data file holds')
    .argument('<file...>', 'a data file of any supported format, or the several files of one run')
    .option('--json', 'print JSON');
  addReadingFlags(command).action(async (paths: string[], flags: { json?: boolean }) => {
    const options = readingOptionsOf(flags);
    const files = paths.map((path) => ({ path, options }));
    const { summary } = await withProgress('Reading', (onProgress) => readRunFiles(files, { onProgress }));
    printWarnings(summary.warnings);
    if (flags.json) printJson({ ...summary, table: undefined, startedAt: undefined });
    else printSummary(summary);
  });
}
