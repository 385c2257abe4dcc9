import { UserError } from '#app/errors/user-error.ts';
import { importLimits } from '#app/import/limits.ts';
import { ByteCursor, damaged } from '#main/import/binary/byte-cursor.ts';
import { checkChannelCount } from '#main/import/binary/header-fields.ts';
import type { DecodeLabel } from '#main/import/binary/labels.ts';
import { BLOCK_BYTES, countWithin } from '#main/import/binary/number-types.ts';
import type { ByteSource } from '#main/import/format.ts';
import { chunkLayout, shortenedLayout, type ChunkLayout, type StoredObject } from './chunk-layout.ts';
import { VOID } from './data-types.ts';
import { namesOf, readMetadata, type ObjectEntry, type Properties, type RawIndex } from './metadata.ts';

const HAS_METADATA = 0x02;
const NEW_OBJECT_LIST = 0x04;
const HAS_SAMPLES = 0x08;
const INTERLEAVED = 0x20;
const BIG_ENDIAN = 0x40;
const DAQMX_SAMPLES = 0x80;

/** `chunks` repeats of a layout, from byte `start` of the file. */
export interface Stretch {
  start: number;
  chunks: number;
  layout: ChunkLayout;
}

export interface TdmsObject {
  /** None for the file, one for a group and two for a channel. */
  names: string[];
  /** As last written. But the start is that of the first samples, for a logger may state one for each block. */
  properties: Properties;
  hasSamples?: boolean;
  index?: RawIndex;
}

/** What is left of a chunk that the end of the file cuts through. */
function cutLayout({ pieces }: ChunkLayout, bytes: number): ChunkLayout {
  const kept = pieces.map((piece) => {
    const count = Math.min(...piece.runs.map((run) => countWithin(run, bytes)));
    return { ...piece, runs: piece.runs.map((run) => ({ ...run, count })) };
  });
  return { bytes, isRow: false, pieces: kept.filter(({ runs }) => runs[0]!.count > 0) };
}

/** A channel has one scale for the whole file, which needs the same inputs throughout. */
function changesInputs(before: RawIndex | undefined, after: ObjectEntry['index']): boolean {
  const inputs = ({ daqmx }: RawIndex): string | undefined => daqmx?.scalers.map(({ id }) => id).join();
  return (
    typeof after === 'object' && before !== undefined && before.typeCode !== VOID && inputs(before) !== inputs(after)
  );
}

/** Walks a file's segments once, keeping the object list that each of them inherits from the one before. */
export class SegmentWalk {
  /** By path, in the order of first mention. */
  readonly objects = new Map<string, TdmsObject>();
  readonly warnings = new Set<string>();
  private readonly source: ByteSource;
  private readonly decode: DecodeLabel;
  private readonly cursor: ByteCursor;
  /** The objects in the order of their samples, with the index of those that have any. */
  private readonly listed = new Map<string, RawIndex | undefined>();
  private lastMetadata: { flags: number; bytes: Buffer } | undefined;
  private latest: { flags: number; layout: ChunkLayout } | undefined;

  constructor(source: ByteSource, decode: DecodeLabel) {
    this.source = source;
    this.decode = decode;
    this.cursor = new ByteCursor(source);
  }

  *stretches(): Generator<Stretch> {
    while (this.cursor.position < this.source.size) {
      const start = this.cursor.position;
      let stretches: Stretch[];
      try {
        stretches = this.readSegment();
      } catch (error) {
        if (start === 0 || !(error instanceof UserError) || error.code !== 'damaged') throw error;
        const rest = this.source.size - start;
        this.warnings.add(
          `The file is cut short or damaged from byte ${start} on: its last ${rest} bytes were left out.`,
        );
        return;
      }
      yield* stretches;
    }
  }

  private readSegment(): Stretch[] {
    const { cursor, source } = this;
    cursor.end = source.size;
    cursor.littleEndian = true;
    if (cursor.bytes(4).toString('latin1') !== 'TDSm') throw damaged('A segment does not begin with "TDSm"');
    const flags = cursor.u32();
    cursor.littleEndian = !(flags & BIG_ENDIAN);
    cursor.skip(4);
    const [length, metadataLength] = [cursor.u64(), cursor.u64()];
    const finished = length <= cursor.remaining;
    const end = finished ? cursor.position + length : source.size;
    const start = cursor.position + metadataLength;
    if (start > end) throw damaged(`The channel list at byte ${cursor.position} runs past the end of its segment`);

    cursor.end = start;
    if (flags & HAS_METADATA && !this.repeatsMetadata(flags))
      this.update(readMetadata(cursor, this.decode), Boolean(flags & NEW_OBJECT_LIST));
    cursor.position = end;
    if (!finished)
      this.warnings.add('The file is cut short, or its logger did not close it. The samples that it holds were read.');
    if (start === end || !(flags & (HAS_SAMPLES | DAQMX_SAMPLES))) return [];
    return this.divide(flags, start, end - start, finished);
  }

  /** A logger that writes a few samples at a time repeats the same channel list, which is most of its file. */
  private repeatsMetadata(flags: number): boolean {
    const { cursor, lastMetadata } = this;
    const start = cursor.position;
    this.lastMetadata = cursor.remaining <= BLOCK_BYTES ? { flags, bytes: cursor.bytes(cursor.remaining) } : undefined;
    cursor.position = start;
    return lastMetadata?.flags === flags && this.lastMetadata?.bytes.equals(lastMetadata.bytes) === true;
  }

  private update(entries: readonly ObjectEntry[], newList: boolean): void {
    const lost = entries.find(({ path, index }) => index === 'as-before' && !this.objects.has(path));
    if (lost) throw damaged(`${lost.path} refers to an earlier layout, and there is none`);
    const rewired = entries.find(({ path, index }) => changesInputs(this.objects.get(path)?.index, index));
    if (rewired) throw damaged(`${rewired.path} changes its DAQmx inputs`);
    if (newList) this.listed.clear();
    for (const { path, index, properties } of entries) {
      const object = this.objects.get(path) ?? this.addObject(path);
      for (const [name, value] of properties) {
        if (!(object.hasSamples && name.startsWith('wf_start_') && object.properties.has(name)))
          object.properties.set(name, value);
      }
      if (typeof index === 'object') object.index = index;
      object.hasSamples ||= index !== 'none' && Boolean(object.index?.count);
      this.listed.set(path, index === 'none' ? undefined : object.index);
    }
    this.latest = undefined;
  }

  private addObject(path: string): TdmsObject {
    const object = { names: namesOf(path), properties: new Map() };
    this.objects.set(path, object);
    // At most, every channel has a group of its own.
    if (this.objects.size > 2 * importLimits.channels + 1) checkChannelCount(this.objects.size);
    return object;
  }

  private stored(): StoredObject[] {
    return [...this.listed].flatMap(([path, index]) => (index ? [{ path, index }] : []));
  }

  private divide(flags: number, start: number, bytes: number, finished: boolean): Stretch[] {
    const { littleEndian } = this.cursor;
    if (this.latest?.flags !== flags) {
      this.latest = { flags, layout: chunkLayout(this.stored(), littleEndian, Boolean(flags & INTERLEAVED)) };
    }
    const { layout } = this.latest;
    if (layout.bytes === 0) throw damaged(`The samples at byte ${start} belong to no channel`);
    const chunks = Math.floor(bytes / layout.bytes);
    const stretches = chunks > 0 ? [{ start, chunks, layout }] : [];
    const rest = bytes - chunks * layout.bytes;
    if (rest === 0) return stretches;

    if (finished) this.warnings.add('A segment ends with a short block of samples. What could be placed was read.');
    if (layout.isRow || (finished && rest < layout.pieces.length)) return stretches;
    const last = finished ? shortenedLayout(this.stored(), littleEndian, rest) : cutLayout(layout, rest);
    return last ? [...stretches, { start: start + bytes - rest, chunks: rest / last.bytes, layout: last }] : stretches;
  }
}
