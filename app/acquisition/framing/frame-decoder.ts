import type { Decoded, Decoder } from '#app/acquisition/protocol.ts';
import { joinBytes } from './bytes.ts';

export const NO_FRAME = 0;
export const INCOMPLETE = -1;

interface FrameFormat {
  /** The length of the frame that starts at `at`, NO_FRAME, or INCOMPLETE while the bytes cannot tell. */
  measure(bytes: Uint8Array, at: number): number;
  /** How many frames must line up before an alignment is believed. */
  lockAfter: number;
  /** A frame with neither end mark nor checksum is known to be whole only when the next one starts on time. */
  openEnded?: boolean;
  /** Breaks the tie when a steady value holds the sync byte, so that two alignments line up. */
  isLikely?(bytes: Uint8Array, at: number): boolean;
  /** Undefined for a frame that carries no reading, such as an acknowledgement. */
  decode(frame: Uint8Array): Decoded | undefined;
}

type Verdict = 'yes' | 'no' | 'wait';

/** Frames by length, since sync bytes also occur inside values, and finds the frames again after damage. */
export class FrameDecoder implements Decoder {
  private readonly format: FrameFormat;
  private rest: Uint8Array = new Uint8Array();
  private locked = false;
  /** Whether the line was quiet just before `rest`. */
  private afterPause = false;
  private skipped = 0;
  private readingLength = 0;

  constructor(format: FrameFormat) {
    this.format = format;
  }

  push(bytes: Uint8Array): Decoded[] {
    this.rest = joinBytes(this.rest, bytes);
    return this.scan(false);
  }

  pause(): Decoded[] {
    const decoded = this.scan(true);
    this.afterPause ||= this.rest.length === 0;
    return decoded;
  }

  private scan(paused: boolean): Decoded[] {
    const decoded: Decoded[] = [];
    let at = 0;
    while (at < this.rest.length) {
      const verdict = this.locked ? this.linesUp(at, this.format.openEnded ? 2 : 1, paused) : this.locksOn(at, paused);
      if (verdict === 'wait') break;
      this.locked = verdict === 'yes';
      this.afterPause = false;
      const length = this.locked ? this.format.measure(this.rest, at) : 1;
      if (this.locked) this.take(this.rest.subarray(at, at + length), decoded);
      else this.skipped++;
      at += length;
    }
    this.rest = this.rest.subarray(at);
    return decoded;
  }

  private take(frame: Uint8Array, decoded: Decoded[]): void {
    if (this.skipped > 0 && this.readingLength > 0) {
      decoded.push({ kind: 'bad', count: Math.max(1, Math.round(this.skipped / this.readingLength)) });
    }
    this.skipped = 0;
    const content = this.format.decode(frame);
    if (content?.kind === 'reading') this.readingLength = frame.length;
    if (content) decoded.push(content);
  }

  /** Whether `count` frames follow each other from `at`. Fewer will do if they end exactly where the line paused. */
  private linesUp(at: number, count: number, paused: boolean): Verdict {
    for (let frame = 0; frame < count; frame++) {
      if (at === this.rest.length) return paused && frame > 0 ? 'yes' : 'wait';
      const length = this.format.measure(this.rest, at);
      if (length === NO_FRAME) return 'no';
      if (length === INCOMPLETE) return 'wait';
      at += length;
    }
    return 'yes';
  }

  private locksOn(at: number, paused: boolean): Verdict {
    const { lockAfter, isLikely, measure } = this.format;
    const verdict = this.linesUp(at, lockAfter, paused && this.afterPause);
    if (verdict !== 'yes' || !isLikely || this.afterPause) return verdict;
    for (let rival = at + 1; rival < at + measure(this.rest, at); rival++) {
      if (isLikely(this.rest, at) && rival + 1 < this.rest.length && !isLikely(this.rest, rival)) continue;
      const rivalVerdict = this.linesUp(rival, lockAfter, false);
      if (rivalVerdict !== 'no') return rivalVerdict === 'yes' ? 'no' : 'wait';
    }
    return 'yes';
  }
}

/** `length`, if the frame at `at` has fully arrived and ends with `end`. */
export function frameEndingWith(bytes: Uint8Array, at: number, length: number, end: readonly number[]): number {
  if (at + length > bytes.length) return INCOMPLETE;
  return end.every((byte, index) => bytes[at + length - end.length + index] === byte) ? length : NO_FRAME;
}

export const CR_LF = [0x0d, 0x0a];
