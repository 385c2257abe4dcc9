import { findUnit } from '#app/units/find-unit.ts';
import { rateOf, secondsPer } from '#main/import/binary/header-fields.ts';
import { labelDecoder, type LabelledFormat } from '#main/import/binary/labels.ts';
import { LeftOut, warnOfCut } from '#main/import/binary/left-out.ts';
import {
  countWithin,
  numberTypes,
  readRuns,
  scaleInPlace,
  type NumberRun,
  type NumberType,
} from '#main/import/binary/number-types.ts';
import type { ByteSource, ChannelHeader, Sink } from '#main/import/format.ts';
import { blockOf, bufferOf } from './bindings.ts';
import { readHeader, type Component, type DataSet, type ImcHeader, type SampleBuffer } from './header.ts';

const { u8, i8, u16, i16, u32, i32, u48, u64, i64, f32, f64 } = numberTypes;
const TYPES: Record<number, NumberType> = {
  1: u8,
  2: i8,
  3: u16,
  4: i16,
  5: u32,
  6: i32,
  7: f32,
  8: f64,
  11: u16,
  12: u64,
  13: u48,
  14: i64,
};

/** A component with the places of its values, oldest first. */
interface Located extends Component {
  runs: NumberRun[];
  stated: number;
  /** How many of the values the file still holds. */
  held: number;
  buffer: SampleBuffer;
}

/** Or else the reason why it is left out. */
function locate(source: ByteSource, header: ImcHeader, component: Component): Located | string {
  const { packing } = component;
  const buffer = packing && bufferOf(header, packing);
  if (!packing || !buffer) return 'having no samples of its own in the file';
  const type = TYPES[packing.typeCode];
  const { offset, length, oldest, filled } = buffer;
  const isInterleaved = packing.bytesBetweenRuns > 0;
  const isPlain = !isInterleaved || (packing.valuesInRun === 1 && oldest === 0);
  if (type?.bytes !== packing.bytes || !isPlain) return 'being stored in a way that is not read';
  // A block that the file ends before holds nothing.
  const block = blockOf(header, buffer) ?? { start: source.size, length: Infinity };
  if (filled > length || oldest > length || offset + length > block.length) return 'having a damaged description';

  const stride = type.bytes + packing.bytesBetweenRuns;
  const runOver = (from: number, bytes: number): NumberRun => {
    const start = block.start + offset + from;
    const run = { type, littleEndian: true, start: start + packing.offset, stride, count: Infinity };
    return { ...run, count: countWithin(run, start + bytes) };
  };
  const beforeWrap = Math.min(filled, length - oldest);
  const runs = [runOver(oldest, beforeWrap), runOver(0, filled - beforeWrap)] as const;
  const [first, stated] = [countWithin(runs[0], source.size), runs[0].count + runs[1].count];
  return { ...component, runs: [...runs], stated, held: first < runs[0].count ? first : stated, buffer };
}

function* valuesOf(source: ByteSource, { runs, scale }: Located, count: number): Generator<Float64Array> {
  let wanted = count;
  for (const run of runs) {
    for (const [values] of readRuns(source, [{ ...run, count: Math.min(run.count, wanted) }])) {
      wanted -= values!.length;
      yield scale ? scaleInPlace(values!, scale.factor, scale.offset) : values!;
    }
  }
}

function componentsOf(source: ByteSource, header: ImcHeader, set: DataSet): { y: Located; x?: Located } | string {
  if (set.obstacle) return set.obstacle;
  if (set.isComplex) return 'holding complex numbers';
  const located = set.components.map((component) => locate(source, header, component));
  const obstacle = located.find((component) => typeof component === 'string');
  if (obstacle) return obstacle;
  const [y, x] = [false, true].map((wanted) => (located as Located[]).find(({ isX }) => isX === wanted));
  if (!y || set.isPairs !== (x !== undefined)) return 'having a damaged description';
  return findUnit(x?.unit ?? set.axis?.unit ?? '', 'frequency') ? 'holding a spectrum' : { y, x };
}

/** The x of pairs is their clock if it is time, and otherwise a channel of its own. */
function readX(
  source: ByteSource,
  sink: Sink,
  name: string,
  x: Located,
  count: number,
  trigger: number,
): ChannelHeader['timeBase'] {
  const seconds = secondsPer(x.unit);
  const clock = seconds ? sink.addClock(trigger) : null;
  const write = clock?.write ?? sink.addChannel({ name: `${name} x`, unit: x.unit, timeBase: null });
  for (const values of valuesOf(source, x, count)) write(scaleInPlace(values, seconds ?? 1));
  return clock;
}

export const imc: LabelledFormat = {
  name: 'imc',
  label: 'imc FAMOS',
  recognises: (head) => /^\|CF, *2,/.test(head.toString('latin1', 0, 16)),
  visitLabels: readHeader,

  read(source, sink, { encoding }) {
    const header = readHeader(source, labelDecoder(encoding));
    const leftOut = new LeftOut();
    const short: string[] = [];
    header.otherNames.forEach((name) => leftOut.add(name, 'holding a text or a single value'));
    header.sets.forEach((set, index) => {
      const names = set.names.length > 0 ? set.names : [{ name: `Channel ${index + 1}`, bit: 0 }];
      const components = componentsOf(source, header, set);
      if (typeof components === 'string') return names.forEach(({ name }) => leftOut.add(name, components));
      const { y, x } = components;
      const count = Math.min(y.held, x?.held ?? Infinity);
      const { step = NaN, unit = '', firstX = y.buffer.firstX } = set.axis ?? {};
      const [seconds, trigger] = [secondsPer(unit) ?? NaN, set.trigger + y.buffer.delay];
      const timeBase = x ? readX(source, sink, names[0]!.name, x, count, trigger) : rateOf(step * seconds);
      const start = trigger + firstX * seconds;
      for (const { name, bit, group } of y.isDigital ? names : names.slice(0, 1)) {
        if (count < y.stated) short.push(name);
        const write = sink.addChannel({ name, unit: y.unit, group, timeBase, start });
        for (const values of valuesOf(source, y, count)) {
          write(y.isDigital && bit > 0 ? values.map((word) => (word >>> (bit - 1)) & 1) : values);
        }
      }
    });

    leftOut.report(sink);
    if (header.isCut || short.length > 0) warnOfCut(sink, short);
    if (!header.isClosed) sink.warn('The logger did not close this file, so its last samples may be lacking.');
    return undefined;
  },
};
