import { UserError } from '#app/errors/user-error.ts';
import { listedInQuotes } from '#app/text/words.ts';
import { rateOf } from '#main/import/binary/header-fields.ts';
import { decodeKeyword, labelDecoder, type DecodeLabel, type LabelledFormat } from '#main/import/binary/labels.ts';
import { LeftOut } from '#main/import/binary/left-out.ts';
import { scaleInPlace } from '#main/import/binary/number-types.ts';
import type { ByteSource, Sink } from '#main/import/format.ts';
import { DatasetReader, isDelimiter, parseNumberLine } from './datasets.ts';
import { HEADER_LINES, parseFunctionHeader, type OtherFunction, type TimeRecord } from './function-header.ts';
import { binaryValues, textValues, type Block } from './function-values.ts';

const FUNCTION_DATASET = 58;
const STEP_DIGITS = 6;
/** Headers lie all through the file; those in its first part are enough to tell the code page. */
const SURVEYED_BYTES = 1 << 20;

/** A time record with its values, which must be taken before the next. */
type Entry = { record: TimeRecord; blocks: Iterable<Block> } | OtherFunction;

function* functionsOf(source: ByteSource, reader: DatasetReader, decode: DecodeLabel): Generator<Entry> {
  for (let dataset = reader.next(); dataset; dataset = reader.next()) {
    const { number, binary } = dataset;
    const lineCount = number === FUNCTION_DATASET ? HEADER_LINES : (binary?.textLines ?? 0);
    const lines: string[] = [];
    while (lines.length < lineCount) {
      const line = reader.line();
      if (line === undefined) return;
      lines.push(line);
    }
    const start = reader.cursor.position;
    if (binary) reader.skipBinary(binary.bytes);
    if (number !== FUNCTION_DATASET) continue;
    const record = parseFunctionHeader(lines, decode);
    if ('holds' in record) yield record;
    else yield { record, blocks: binary ? binaryValues(source, start, record, binary) : textValues(reader, record) };
  }
}

function hasSeveralRecords(source: ByteSource): boolean {
  let records = 0;
  for (const entry of functionsOf(source, new DatasetReader(source), decodeKeyword)) {
    if ('record' in entry && ++records > 1) return true;
  }
  return false;
}

/** Returns how many samples there were. */
function readRecord(record: TimeRecord, blocks: Iterable<Block>, name: string, sink: Sink): number {
  const { unit, point, isEven, step, secondsPerUnit } = record;
  const start = record.start * secondsPerUnit;
  const clock = isEven ? undefined : sink.addClock();
  const timeBase = clock ?? rateOf(step * secondsPerUnit, STEP_DIGITS);
  const write = sink.addChannel({ name, unit, timeBase, start, ...(point && point !== name && { group: point }) });
  let count = 0;
  for (const [values, times] of blocks) {
    if (times) clock?.write(scaleInPlace(times, secondsPerUnit));
    write(values);
    count += values.length;
  }
  return count;
}

export const universalFile: LabelledFormat = {
  name: 'uff',
  label: 'Universal File 58',
  recognises(head) {
    const text = head.toString('latin1').replace(/^(?:\xff\xfe|\xfe\xff|\xef\xbb\xbf)|\0/g, '');
    const [first = '', second = '', ...rest] = text.replace(/^\s*[\r\n]/, '').split(/\r*\n|\r/);
    // A column of whole numbers, aligned to the right, can begin in the same way.
    return (
      isDelimiter(first) && parseNumberLine(second) !== undefined && rest.some((line) => /\S\s+\S|[a-z]/i.test(line))
    );
  },

  visitLabels(source, decode) {
    const reader = new DatasetReader(source);
    const functions = functionsOf(source, reader, decode);
    while (reader.cursor.position < SURVEYED_BYTES && !functions.next().done);
  },

  read(source, sink, { encoding }) {
    const reader = new DatasetReader(source);
    const others: OtherFunction[] = [];
    const short: string[] = [];
    let records = 0;
    let several: boolean | undefined;
    for (const entry of functionsOf(source, reader, labelDecoder(encoding))) {
      if ('holds' in entry) {
        others.push(entry);
        continue;
      }
      const { title, point, count } = entry.record;
      records++;
      // A title stands as it is spelled, unless it would leave records with nothing to tell them apart.
      const untitled = !title || (/^none$/i.test(title) && (several ??= records > 1 || hasSeveralRecords(source)));
      const name = untitled ? point || `Record ${records}` : title;
      if (readRecord(entry.record, entry.blocks, name, sink) < count) short.push(name);
    }

    const kinds = [...new Set(others.map(({ holds }) => holds))].slice(0, 3).join(' and ');
    if (records === 0 && !reader.isCut) {
      const held = kinds ? `${kinds}, not a time record` : 'no time record (dataset 58)';
      throw new UserError(`This Universal File holds ${held}. Export the time histories instead.`);
    }
    const leftOut = new LeftOut();
    others.forEach(({ title, holds }) => leftOut.add(title, `holding ${holds}`));
    leftOut.report(sink);
    if (short.length > 0) sink.warn(`The file is cut short. Samples are lacking from ${listedInQuotes(short)}.`);
    else if (reader.isCut)
      sink.warn('The file is cut short: its last dataset is not closed, and others may be lacking.');
    return undefined;
  },
};
