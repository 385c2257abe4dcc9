import { UserError } from '#app/errors/user-error.ts';
import { addCycles, noCycles, type CycleTotals } from '#app/fatigue/counting/cycle-totals.ts';
import { RainflowCounter } from '#app/fatigue/counting/rainflow.ts';
import type { ResidueRule } from '#app/fatigue/settings.ts';
import { distinctNames } from '#app/import/distinct-names.ts';
import type { ChannelSummary } from '#app/import/file-summary.ts';
import type { ReadOptions } from '#app/import/read-options.ts';
import { splitQuantity } from '#app/import/table/rows.ts';
import { counted, listedInQuotes } from '#app/text/words.ts';
import { dimensionsOf, findUnit } from '#app/units/find-unit.ts';
import { parseQuantity } from '#app/units/parse-quantity.ts';
import type { Progress } from '#main/base/call.ts';
import { readDataFile } from '#main/import/read-data-file.ts';

export interface CountRequest {
  channel?: string;
  residue: ResidueRule;
  /** A bare number is in the channel's own unit. */
  gate?: string;
  reading: ReadOptions;
}

/** In the channel's own unit. */
export interface FileCount extends CycleTotals {
  channel: string;
  unit: string;
  samples: number;
  missing: number;
  residue: ResidueRule;
  gate: number;
  warnings: string[];
}

const MOST_LISTED = 30;

function gateIn(channelUnit: string, text = '0'): number {
  const [numeral, unit] = splitQuantity(text.trim()) ?? [text];
  let gate: number;
  try {
    gate = parseQuantity(numeral, 'number');
  } catch {
    throw new UserError(`--gate "${text}" is not a range. Give a number, such as 20 or "20 MPa".`);
  }
  if (gate < 0) throw new UserError('--gate must not be negative.');
  if (!unit) return gate;
  const dimension = channelUnit ? dimensionsOf(unit).find((candidate) => findUnit(channelUnit, candidate)) : undefined;
  if (!dimension)
    throw new UserError(`--gate in ${unit} does not suit the channel. Give a bare number in its own unit.`);
  return Number(
    ((gate * findUnit(unit, dimension)!.factor) / findUnit(channelUnit, dimension)!.factor).toPrecision(15),
  );
}

function chooseChannel(channels: readonly ChannelSummary[], wanted: string | undefined, path: string): number {
  if (wanted === undefined) return 0;
  const names = distinctNames(channels);
  if (names.includes(wanted)) return names.indexOf(wanted);
  const titled = channels.flatMap(({ name, unit, group }, index) =>
    [name, `${name} (${unit})`, `${name} [${unit}]`, `${group}/${name}`].includes(wanted) ? index : [],
  );
  if (titled.length === 1) return titled[0]!;
  const choices = titled.length > 0 ? titled.map((index) => names[index]!) : names;
  const fault = `${path} has ${titled.length > 0 ? 'several channels' : 'no channel'} "${wanted}"`;
  throw new UserError(`${fault}. Choose one of ${listedInQuotes(choices, MOST_LISTED)}.`);
}

/** Counts one channel of a data file as it is read, without a temporary copy. */
export async function countFile(path: string, request: CountRequest, onProgress?: Progress): Promise<FileCount> {
  const { channel: wanted, residue, reading } = request;
  // Which channel is meant is certain only once all are known, so each whose name is part of the one wanted is counted.
  const finishers = new Map<number, () => CycleTotals>();
  const { channels, warnings } = await readDataFile(path, reading, {
    onProgress,
    onChannel({ name, unit }, index) {
      if (wanted === undefined ? index > 0 : !wanted.includes(name)) return undefined;
      let totals = noCycles;
      let gate: number;
      try {
        gate = gateIn(unit, request.gate);
      } catch {
        // If this turns out to be the channel, the same fault is thrown below.
        return undefined;
      }
      const counter = new RainflowCounter((cycles) => (totals = addCycles(totals, cycles)), { residue, gate });
      finishers.set(index, () => (counter.finish(), totals));
      return (values) => counter.add(values);
    },
  });
  const index = chooseChannel(channels, wanted, path);
  const { name, unit, samples, missing } = channels[index]!;
  const gate = gateIn(unit, request.gate);
  if (samples === 0) throw new UserError(`${path}: channel "${name}" has no readings. Choose another with --channel.`);
  if (missing > 0) warnings.push(`${counted(missing, 'missing sample was', 'missing samples were')} skipped.`);
  return { ...finishers.get(index)!(), channel: name, unit, samples, missing, residue, gate, warnings };
}
