import { joinBytes, uint24 } from '#app/acquisition/framing/bytes.ts';
import { CR_LF, FrameDecoder, frameEndingWith } from '#app/acquisition/framing/frame-decoder.ts';
import type { Decoded, Decoder } from '#app/acquisition/protocol.ts';

/** A signed 24-bit value and a status byte. */
const WIDTH = 4;
/** Values that are looked at before a change of status or a leap is believed. */
const WITNESSES = 6;
const LEAP = 2 ** 18;
/** Bytes that tell whether values end in CR LF. */
const SAMPLE = 18;

type Decode = (counts: number, status: number) => Decoded;

const countsAt = (bytes: Uint8Array, at: number): number => (uint24(bytes, at) << 8) >> 8;

/** How unlike a measurement the values from `at` on are, in bits: rough values and a restless or odd status count. */
function roughness(bytes: Uint8Array, at: number): number {
  let bits = 0;
  for (let place = at + WIDTH; place < at + WITNESSES * WIDTH; place += WIDTH) {
    const status = bytes[place + 3]!;
    bits += Math.log2(1 + Math.abs(countsAt(bytes, place) - countsAt(bytes, place - WIDTH)));
    bits += (status === bytes[place - 1] ? 0 : 8) + (status & 0b0111_0111 ? 4 : 0);
  }
  return bits;
}

/** Values with nothing between them. The first byte begins one, and a lost byte shows only in what the values do. */
class BareValues implements Decoder {
  private readonly decode: Decode;
  private rest: Uint8Array = new Uint8Array();
  private last: { counts: number; status: number } | undefined;

  constructor(decode: Decode) {
    this.decode = decode;
  }

  push(bytes: Uint8Array): Decoded[] {
    this.rest = joinBytes(this.rest, bytes);
    return this.scan(false);
  }

  pause(): Decoded[] {
    const decoded = this.scan(this.rest.length % WIDTH === 0);
    if (this.rest.length > 0) decoded.push({ kind: 'bad', count: Math.ceil(this.rest.length / WIDTH) });
    this.rest = new Uint8Array();
    return decoded;
  }

  private scan(endsWhole: boolean): Decoded[] {
    const decoded: Decoded[] = [];
    while (this.rest.length >= WIDTH) {
      const { rest, last } = this;
      const [counts, status] = [countsAt(rest, 0), rest[3]!];
      const isOdd = last && (status !== last.status || Math.abs(counts - last.counts) > LEAP);
      const canTell = rest.length >= (WITNESSES + 2) * WIDTH;
      if (isOdd && !canTell && !endsWhole) break;
      const slip = isOdd && canTell ? this.slip(last.counts) : undefined;
      decoded.push(slip ? { kind: 'bad', count: 1 } : this.decode(counts, status));
      if (!slip) this.last = { counts, status };
      this.rest = rest.subarray(slip ?? WIDTH);
    }
    return decoded;
  }

  /** The bytes to skip, if the values then go on from `before` and are clearly smoother. */
  private slip(before: number): number | undefined {
    const leap = (at: number): number => Math.abs(countsAt(this.rest, at + WIDTH) - before);
    const rough = (at: number): number => roughness(this.rest, at + WIDTH);
    return [1, 2, 3]
      .filter((at) => leap(at) < leap(0) && rough(at) + 8 < rough(0))
      .sort((a, b) => leap(a) - leap(b))[0];
  }
}

/** A streaming AED leaves out the CR LF after each binary value, though one page of its manual has it. Both are read. */
export function aedBinaryDecoder(decode: Decode): Decoder {
  let first: Uint8Array = new Uint8Array();
  let chosen: Decoder | undefined;
  let afterPause = false;

  function choose(): Decoded[] {
    const endsAt = (at: number): boolean => first[at] === CR_LF[0] && first[at + 1] === CR_LF[1];
    const ends = [...first.subarray(0, SAMPLE - 7).keys()].some(
      (at) => endsAt(at) && (endsAt(at + 6) || first.length === 6),
    );
    chosen = ends
      ? new FrameDecoder({
          measure: (bytes, at) => frameEndingWith(bytes, at, WIDTH + 2, CR_LF),
          lockAfter: 3,
          decode: (frame) => decode(countsAt(frame, 0), frame[3]!),
        })
      : new BareValues(decode);
    if (afterPause) chosen.pause();
    return chosen.push(first);
  }

  return {
    push(bytes) {
      if (chosen) return chosen.push(bytes);
      first = joinBytes(first, bytes);
      return first.length >= SAMPLE ? choose() : [];
    },
    pause() {
      if (chosen) return chosen.pause();
      afterPause ||= first.length === 0;
      return first.length === 0 ? [] : [...choose(), ...chosen!.pause()];
    },
  };
}
