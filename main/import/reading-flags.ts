import { Option, type Command } from 'commander';
import { flagOf } from '#app/import/question.ts';
import {
  dateOrders,
  delimiters,
  encodings,
  orientations,
  timeUnits,
  type ReadOptions,
} from '#app/import/read-options.ts';
import { decimalMarks } from '#app/text/numerals.ts';

interface Flag {
  help: string;
  choices?: readonly string[];
  value?: string;
  parse?: (text: string) => unknown;
}

const numberOrText = (text: string): number | string => (/^-?[\d.]+(?:e[+-]?\d+)?$/i.test(text) ? Number(text) : text);

const FLAGS: Record<keyof ReadOptions, Flag> = {
  encoding: { help: 'of a text file', choices: encodings },
  delimiter: { help: 'between columns', choices: delimiters },
  decimal: { help: 'the decimal mark', choices: decimalMarks },
  dateOrder: { help: 'of a date such as 03/04/2026', choices: dateOrders },
  sheet: { help: 'of a workbook', value: 'name' },
  channelsIn: { help: 'whether each channel is a column or a row', choices: orientations },
  nameLine: { help: 'the line of names, or 0 for none', value: 'line', parse: numberOrText },
  unitLine: { help: 'the line of units, or 0 for none', value: 'line', parse: numberOrText },
  dataLine: { help: 'the first line of data', value: 'line', parse: numberOrText },
  timeColumn: { help: 'its name, its number from 1, or "none"', value: 'column' },
  timeUnit: { help: 'of the time column', choices: timeUnits },
  sampleRate: { help: "in Hz or with a unit, in place of the file's time base", value: 'rate', parse: numberOrText },
  missingValues: {
    help: 'readings that mean a missing sample, such as -9999,9999, or "none"',
    value: 'list',
    parse: (text) => (text === 'none' ? [] : text.split(',').map(numberOrText)),
  },
};

/** Gives a command a flag for each reading option. */
export function addReadingFlags(command: Command): Command {
  for (const [name, { help, choices, value = 'choice', parse }] of Object.entries(FLAGS)) {
    const option = new Option(`${flagOf(name as keyof ReadOptions)} <${value}>`, help).helpGroup('Reading the file:');
    if (choices) option.choices(choices);
    if (parse) option.argParser(parse);
    command.addOption(option);
  }
  return command;
}
