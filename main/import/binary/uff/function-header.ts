import { damaged } from '#main/import/binary/byte-cursor.ts';
import { secondsPer } from '#main/import/binary/header-fields.ts';
import type { DecodeLabel } from '#main/import/binary/labels.ts';
import { numberTypes, type NumberType } from '#main/import/binary/number-types.ts';
import { parseNumbers } from './fortran-numbers.ts';

export const HEADER_LINES = 11;
const TIME_QUANTITY = 17;
const [GENERAL, TIME_RESPONSE] = [0, 1];
const realTypes: Readonly<Record<number, NumberType>> = { 2: numberTypes.f32, 4: numberTypes.f64 };
const directions = ['', 'X', 'Y', 'Z', 'RX', 'RY', 'RZ'];
const functionNames: Readonly<Record<number, string>> = {
  2: 'an auto spectrum',
  3: 'a cross spectrum',
  4: 'a frequency response',
  5: 'a transmissibility',
  6: 'a coherence',
  9: 'a power spectral density',
  12: 'a spectrum',
};

/** The header of a dataset 58 that holds a real function of time. */
export interface TimeRecord {
  /** The first line of text, as it is spelled: `NONE` when the writer had nothing to say. */
  title: string;
  /** Where it was measured, or else the label of its axis. */
  point: string;
  unit: string;
  type: NumberType;
  count: number;
  isEven: boolean;
  /** In the unit of the time axis. */
  start: number;
  step: number;
  secondsPerUnit: number;
}

/** Any other function, with what it is in words. */
export interface OtherFunction {
  title: string;
  holds: string;
}

export function parseFunctionHeader(lines: readonly string[], decode: DecodeLabel): TimeRecord | OtherFunction {
  const field = (line: number, start: number, end?: number): string =>
    decode(Buffer.from(lines[line - 1]!.slice(start, end), 'latin1'));
  const label = (line: number, start: number, end?: number): string => field(line, start, end).replace(/^none$/i, '');
  const title = field(1, 0);
  const [valueType, count, spacing, start = 0, step] = parseNumbers(lines[6]!, [10, 10, 10, 13, 13, 13]) ?? [];
  const functionType = Number.parseInt(lines[5]!);
  if (step === undefined || !Number.isSafeInteger(count) || count! < 0 || Number.isNaN(functionType)) {
    throw damaged(`The header of the function "${title}" can't be read`);
  }

  const timeUnit = label(8, 47);
  const overTime = Number.parseInt(lines[7]!) === TIME_QUANTITY || secondsPer(timeUnit) !== undefined;
  if (functionType !== TIME_RESPONSE && !(functionType === GENERAL && overTime)) {
    return { title, holds: functionNames[functionType] ?? `a function of type ${functionType}` };
  }
  const type = realTypes[valueType!];
  if (!type) return { title, holds: 'complex values' };

  const [node, direction] = [Number(field(6, 41, 51)), Number(field(6, 51, 55))];
  const axis = direction ? `${direction < 0 ? '-' : '+'}${directions[Math.abs(direction)] ?? ''}` : '';
  const point = [label(6, 31, 41), node ? `${node}${axis}` : ''].filter(Boolean).join(' ') || label(9, 26, 46);
  const secondsPerUnit = secondsPer(timeUnit) ?? 1;
  return { title, point, unit: label(9, 47), type, count: count!, isEven: spacing !== 0, start, step, secondsPerUnit };
}
