import type { Command } from 'commander';
import { presets } from '#app/acquisition/presets.ts';
import { formatNumber, formatPlain } from '#app/units/format-number.ts';
import { recordFromPort, type RecordOptions } from '#main/acquisition/record-from-port.ts';
import { printJson, printTable, printWarnings } from '#main/cli/output.ts';
import { stopRequested } from '#main/cli/stop-signal.ts';

export function defineCommand(program: Command): void {
  program
    .command('record')
    .description('record from a serial port, until Ctrl+C or for a set time')
    .requiredOption('--workspace <dir>', 'the workspace to record into')
    .requiredOption('--name <name>', 'what to call the recording')
    .option('--port <path>', 'such as /dev/ttyUSB0 or COM3')
    .option('--driver <name>', presets.map(({ name }) => name).join(', '))
    .option('--profile <name>', 'an instrument saved on the Acquire screen, in place of --driver')
    .option('--baud <n>', 'left out, the factory setting of the instrument')
    .option('--parity <parity>', 'none, even or odd')
    .option('--settings <json>', `the driver's settings, such as '{"fields": "time (ms), Load (kN)"}'`)
    .option('--seconds <s>', 'how long to record')
    .option('--json', 'print what was recorded as JSON')
    .action(async (options: RecordOptions & { json?: boolean }) => {
      const { info, failure } = await recordFromPort(options, stopRequested(), (message) => console.error(message));
      printWarnings(info.warnings);
      if (options.json) printJson(info);
      else {
        printTable(
          [
            ['Channel', 'Unit', 'Samples', 'Missing', 'Rate (Hz)', 'Min', 'Max'],
            ...info.channels.map(({ name, unit, length, missing, sampleRate, min, max }) => [
              ...[name, unit, String(length - missing), String(missing)],
              ...[formatPlain(sampleRate, 4), formatNumber(min), formatNumber(max)],
            ]),
          ],
          (column) => column < 2,
        );
      }
      if (failure) throw failure;
    });
}
