import { UserError } from '#app/errors/user-error.ts';
import { damaged } from '#main/import/binary/byte-cursor.ts';
import { numberTypes, readRuns } from '#main/import/binary/number-types.ts';
import type { ByteSource } from '#main/import/format.ts';
import type { BinaryBody, DatasetReader } from './datasets.ts';
import { parseNumbers } from './fortran-numbers.ts';
import type { TimeRecord } from './function-header.ts';

const BLOCK_LENGTH = 16_384;

/** A block of values, and of their times when the spacing is uneven. */
export type Block = [values: Float64Array, times?: Float64Array];

/** Up to the stated count, or the end of the dataset if that comes first. */
export function* textValues(reader: DatasetReader, { type, count, isEven, title }: TimeRecord): Generator<Block> {
  const valueWidth = type === numberTypes.f64 ? 20 : 13;
  const widths = isEven ? [valueWidth] : [13, valueWidth];
  const pending: number[] = [];
  const take = (): Block => {
    const numbers = Float64Array.from(pending.splice(0, pending.length - (pending.length % widths.length)));
    return isEven ? [numbers] : [numbers.filter((_, at) => at % 2 === 1), numbers.filter((_, at) => at % 2 === 0)];
  };

  for (let left = count * widths.length; left > 0;) {
    const line = reader.bodyLine();
    if (line === undefined) break;
    // A number that the end of the file cuts through would read as another number.
    const numbers = parseNumbers(/\s$/.test(line) ? line : line.replace(/\S+$/, ''), widths);
    if (!numbers) {
      throw damaged(`At byte ${reader.cursor.position - line.length}, "${title}" has something else among its numbers`);
    }
    pending.push(...numbers.slice(0, left));
    left -= numbers.length;
    if (pending.length >= BLOCK_LENGTH) yield take();
  }
  yield take();
}

export function* binaryValues(
  source: ByteSource,
  start: number,
  record: TimeRecord,
  body: BinaryBody,
): Generator<Block> {
  const { type, isEven, title } = record;
  const { littleEndian } = body;
  if (!body.isIeee) throw new UserError(`"${title}" is in a VAX or IBM number format. Export it as IEEE or as text.`);
  // The format does not say how wide a time is, but the byte count does.
  const stride = record.count > 0 ? body.bytes / record.count : type.bytes;
  const timeType = [numberTypes.f32, numberTypes.f64].find(({ bytes }) => bytes === stride - type.bytes);
  if (isEven ? stride < type.bytes : !timeType) {
    throw damaged(`"${title}" states ${record.count} points in ${body.bytes} bytes`);
  }
  const run = { littleEndian, start, count: record.count, stride: isEven ? type.bytes : stride };
  const runs = isEven
    ? [{ ...run, type }]
    : [
        { ...run, type, start: start + timeType!.bytes },
        { ...run, type: timeType! },
      ];
  for (const [values, times] of readRuns(source, runs)) yield [values!, times];
}
