import { UserError } from '#app/errors/user-error.ts';
import { checkChannelCount } from '#main/import/binary/header-fields.ts';
import type { DecodeLabel } from '#main/import/binary/labels.ts';
import type { ByteSource } from '#main/import/format.ts';
import { Fields, walkKeys, type Key } from './keys.ts';

/** A stretch of a CS key's bytes. In a ring buffer the oldest value is not the first. */
export interface SampleBuffer {
  number: number;
  /** Where its key is in the file. */
  place: number;
  block: number;
  offset: number;
  length: number;
  oldest: number;
  filled: number;
  /** Of the first value, in the unit of the axis. */
  firstX: number;
  /** Seconds to add to the trigger time. */
  delay: number;
}

/** How a component's values lie in its buffer. */
export interface Packing {
  buffer: number;
  bytes: number;
  typeCode: number;
  offset: number;
  valuesInRun: number;
  bytesBetweenRuns: number;
}

/** The values of a data set, or its x. */
export interface Component {
  isX: boolean;
  isDigital: boolean;
  packing?: Packing;
  scale?: { factor: number; offset: number };
  unit: string;
}

export interface DataSet {
  isComplex: boolean;
  isPairs: boolean;
  /** Its `firstX` takes the place of the buffer's. */
  axis?: { step: number; unit: string; firstX?: number };
  /** Seconds since 1970. */
  trigger: number;
  components: Component[];
  /** A digital set has a name for each bit, counted from 1. */
  names: { name: string; bit: number; group?: string }[];
  /** Why its values are not one plain record. */
  obstacle?: string;
}

export interface ImcHeader {
  sets: DataSet[];
  /** In the order of their keys. Some writers use a number more than once. */
  buffers: SampleBuffer[];
  blocks: { number: number; start: number; length: number }[];
  /** Texts and single values. */
  otherNames: string[];
  isClosed: boolean;
  isCut: boolean;
}

/** Which key gives the first x. Otherwise it is the buffer's. */
const FIRST_X = { none: 0, ofAxis: 2 };
const EVENTS = 'holding several triggered events';

class HeaderReader {
  readonly header: ImcHeader = {
    sets: [],
    buffers: [],
    blocks: [],
    otherNames: [],
    isClosed: true,
    isCut: false,
  };
  /** The last data set may still lack some of its keys. */
  isSetOpen = false;
  private readonly source: ByteSource;
  private readonly decode: DecodeLabel;
  private readonly groups = new Map<number, string>();

  constructor(source: ByteSource, decode: DecodeLabel) {
    this.source = source;
    this.decode = decode;
  }

  read(key: Key): void {
    if (key.name.startsWith('N') && key.name !== 'NT') return;
    const fields = new Fields(this.source, key);
    if (this.readFileKey(key, fields) || this.readSetKey(key, fields) || this.readComponentKey(key.name, fields))
      return;
    throw new UserError(
      `it has a key ${key.name} at byte ${key.start}, whose meaning SpringLab does not know. Export it from FAMOS as CSV.`,
    );
  }

  private readFileKey(key: Key, fields: Fields): boolean {
    const { header, decode } = this;
    switch (key.name) {
      case 'CF':
        if (fields.number() !== 1)
          throw new UserError('its numbers are not in Intel byte order. Save it again in FAMOS.');
        if (header.sets.length > 0)
          throw new UserError('it is several imc files put end to end. Import the files themselves.');
        return true;
      case 'CK':
        header.isClosed = fields.skip(1).number() === 1;
        return true;
      case 'CB':
        this.groups.set(fields.count(), decode(fields.text()));
        return true;
      case 'CT':
      case 'CI':
        header.otherNames.push(decode(fields.skip(key.name === 'CT' ? 1 : 2).text()));
        return true;
      case 'Cb':
        this.readBuffers(key, fields);
        return true;
      case 'CS':
        this.isSetOpen = false;
        if (key.start + 1 < this.source.size) {
          header.blocks.push({
            number: fields.count(),
            start: key.start + fields.position,
            length: key.length - fields.position,
          });
        }
        return true;
      case 'CG': {
        const kind = fields.skip(1).number();
        // An axis and a trigger time hold until they are stated again.
        const { axis, trigger = 0 } = header.sets.at(-1) ?? {};
        const set = {
          isPairs: kind === 2 || kind === 3,
          isComplex: kind > 3,
          axis,
          trigger,
          components: [],
          names: [],
        };
        checkChannelCount(header.sets.push(set));
        this.isSetOpen = true;
        return true;
      }
      default:
        // A list of events matters only to the sets that refer to it.
        return key.name === 'CV';
    }
  }

  private readBuffers({ start: place }: Key, fields: Fields): void {
    const [count, userBytes] = [fields.count(), fields.count()];
    for (let index = 0; index < count; index++) {
      const [number, block, offset, length] = [fields.count(), fields.count(), fields.count(), fields.count()];
      const [oldest, filled] = [fields.count(), fields.count()];
      const [firstX, delay] = [fields.skip(1).number(), fields.number()];
      this.header.buffers.push({ number, place, block, offset, length, oldest, filled, firstX, delay });
      fields.bytes(userBytes);
      fields.skipComma();
    }
  }

  private readSetKey({ name, version }: Key, fields: Fields): boolean {
    const set = this.header.sets.at(-1);
    if (!set) return name === 'NT';
    switch (name) {
      case 'CD':
        set.axis = { step: fields.number(), unit: this.decode(fields.skip(1).text()) };
        if (fields.number() !== 0) set.obstacle = 'holding reduced data';
        if (fields.number() !== 0) set.obstacle = EVENTS;
        if (version > 1) {
          const [firstX, use] = [fields.skip(1).number(), fields.number()];
          if (use === FIRST_X.ofAxis || use === FIRST_X.none) set.axis.firstX = use === FIRST_X.none ? 0 : firstX;
        }
        return true;
      case 'NT': {
        const [day, month, year] = [fields.number(), fields.number(), fields.number()];
        set.trigger = Date.UTC(year, month - 1, day, fields.number(), fields.number()) / 1000 + fields.number();
        return true;
      }
      case 'CC':
        set.components.push({ isX: fields.number() === 2, isDigital: fields.number() === 2, unit: '' });
        return true;
      case 'CN': {
        const [group, bit] = [this.groups.get(fields.count()), fields.skip(1).count()];
        set.names.push({ name: this.decode(fields.text()), bit, group });
        return true;
      }
      case 'Cv':
        set.obstacle = EVENTS;
        return true;
      case 'CZ':
        set.obstacle = 'holding a matrix';
        return true;
      default:
        return false;
    }
  }

  private readComponentKey(name: string, fields: Fields): boolean {
    const component = this.header.sets.at(-1)?.components.at(-1);
    if (component && name === 'CP') {
      const [buffer, bytes, typeCode] = [fields.count(), fields.count(), fields.count()];
      const [offset, valuesInRun, bytesBetweenRuns] = [fields.skip(2).count(), fields.count(), fields.count()];
      component.packing = { buffer, bytes, typeCode, offset, valuesInRun, bytesBetweenRuns };
    } else if (component && name === 'CR') {
      // FAMOS writes a factor of 0 where none applies.
      const [applies, factor, offset] = [fields.number() === 1, fields.number(), fields.number()];
      component.scale = applies ? { factor, offset } : undefined;
      component.unit = this.decode(fields.skip(1).text());
    } else return false;
    return true;
  }
}

export function readHeader(source: ByteSource, decode: DecodeLabel): ImcHeader {
  const reader = new HeaderReader(source, decode);
  const isCut = walkKeys(source, (key) => reader.read(key));
  if (isCut && reader.isSetOpen) reader.header.sets.pop();
  return { ...reader.header, isCut };
}
