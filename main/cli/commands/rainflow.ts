import { Option, type Command } from 'commander';
import { residueRules } from '#app/fatigue/settings.ts';
import { formatPlain } from '#app/units/format-number.ts';
import { residueRuleNames } from '#app/views/fatigue/describe-settings.ts';
import { printJson, printTable, printWarnings, withProgress } from '#main/cli/output.ts';
import { countFile, type CountRequest, type FileCount } from '#main/fatigue/count-file.ts';
import { readingOptionsOf } from '#main/import/options-of-flags.ts';
import { addReadingFlags } from '#main/import/reading-flags.ts';

function printCount({
  channel,
  unit,
  samples,
  residue,
  gate,
  cycles,
  maxRange,
  sumRange3,
  sumRange5,
}: FileCount): void {
  printTable([
    ['Channel', unit ? `${channel} (${unit})` : channel],
    ['Samples', formatPlain(samples)],
    ['Residue', residueRuleNames[residue]],
    ['Gate', gate > 0 ? formatPlain(gate) : 'None'],
    ['Cycles', formatPlain(cycles, 12)],
    ['Largest range', formatPlain(maxRange, 7)],
    ['Σ n·range³', formatPlain(sumRange3)],
    ['Σ n·range⁵', formatPlain(sumRange5)],
  ]);
}

export function defineCommand(program: Command): void {
  const command = program
    .command('rainflow')
    .description("counts one channel's cycles, in the file's own unit")
    .argument('<file>', 'a data file of any supported format')
    .option('--channel <name>', 'by default the first that is not time')
    .addOption(new Option('--residue <rule>', 'how unclosed cycles count').choices(residueRules).default('half'))
    .option('--gate <range>', 'drop cycles of a smaller range')
    .option('--json', 'print JSON');
  addReadingFlags(command).action(async (path: string, flags: Omit<CountRequest, 'reading'> & { json?: boolean }) => {
    const request = { ...flags, reading: readingOptionsOf(flags) };
    const count = await withProgress('Counting', (progress) => countFile(path, request, progress));
    printWarnings(count.warnings);
    if (flags.json) printJson(count);
    else printCount(count);
  });
}
