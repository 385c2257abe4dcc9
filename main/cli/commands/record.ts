import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { presets } from '#app/acquisition/presets.ts';
import { formatNumber, formatPlain } from '#app/units/format-number.ts';
import { recordFromPort } from '#main/cli/record/record-from-port.ts';
import type { RecordOptions } from '#main/cli/record/record-options.ts';
import { printJson, printTable, printWarnings } from '#main/cli/output.ts';
import { stopRequested } from '#main/cli/stop-signal.ts';
import { readJson } from '#main/files/read-json.ts';

const repeatable = (value: string, earlier: string[] = []): string[] => [...earlier, value];

/** Text with a brace was meant as JSON, even if a shell has mangled its quotes. */
async function settingsText(given: string | undefined): Promise<string | undefined> {
  if (given === undefined || (/[{[]/.test(given) && !existsSync(given))) return given;
  return JSON.stringify(await readJson(given));
}

export function defineCommand(program: Command): void {
  program
    .command('record')
    .description('record from a serial port, until Ctrl+C, a set time or the end of an endurance test')
    .requiredOption('--workspace <dir>', 'the workspace to record into')
    .requiredOption('--name <name>', 'what to call the recording')
    .option('--port <path>', 'such as /dev/ttyUSB0 or COM3')
    .option('--driver <name>', presets.map(({ name }) => name).join(', '))
    .option('--profile <name>', 'an instrument saved on the Acquire screen, in place of --driver')
    .option('--baud <n>', 'left out, the factory setting of the instrument')
    .option('--parity <parity>', 'none, even or odd')
    .option('--settings <file or json>', `the driver's settings: a JSON file, or JSON such as '{"sampleRate": 100}'`)
    .option('--set <name=value>', 'one setting of the driver, such as sampleRate=100; may be repeated', repeatable)
    .option('--seconds <s>', 'how long to record')
    .option('--resume', 'go on with the recording of this name, or start it if there is none')
    .option('--keep <what>', "all, or peaks: each cycle's peak and valley, and some cycles whole")
    .option('--cycle-channel <name>', 'the channel on which cycles are counted: best the deflection')
    .option('--cycle-range <value>', 'the minimum range of a cycle; by default it is found from the signal')
    .option('--load-channel <name>', 'with the cycle channel, it gives the rate')
    .option('--stop-after-cycles <n>', 'stop at this count')
    .option('--stop-above <channel=value>', 'stop when a reading is higher; may be repeated', repeatable)
    .option('--stop-below <channel=value>', 'stop when a reading is lower; may be repeated', repeatable)
    .option('--stop-on-rate-drop <share>', 'stop when the rate has fallen by this, such as 0.1 or 10%')
    .option('--halt-command <text>', 'sent at the stop to halt the rig; this is no safety interlock')
    .option('--halt-line <line>', 'rts or dtr: lowered at the stop')
    .option('--halt-port <path>', "where the rig is halted; left out, the instrument's port")
    .option('--halt-baud <n>', 'of that port; left out, 9600')
    .option('--json', 'print what was recorded as JSON')
    .action(async (options: RecordOptions & { json?: boolean }) => {
      const { info, stopText, failure } = await recordFromPort(
        { ...options, settings: await settingsText(options.settings) },
        stopRequested(),
        (message) => console.error(message),
      );
      printWarnings(info.warnings);
      if (options.json) printJson({ ...info, cycles: info.cycles ?? null, stoppedBy: info.stoppedBy ?? null });
      else {
        if (stopText) console.log(stopText);
        if (info.cycles !== undefined) console.log(`Cycles: ${info.cycles}`);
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
