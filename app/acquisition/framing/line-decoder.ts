import type { Decoded, Decoder } from '#app/acquisition/protocol.ts';
import { LineSplitter } from './line-splitter.ts';

/**
 * A decoder for one reading to a line. A port may open in the middle of a line, and the tail of a number is a number
 * too, so the first line is dropped unless the line was quiet before it.
 */
export function lineDecoder(decodeLine: (line: string) => Decoded | undefined): Decoder {
  const splitter = new LineSplitter();
  let state: 'nothing yet' | 'inside the first line' | 'in step' = 'nothing yet';
  return {
    push(bytes) {
      if (state !== 'in step') {
        const end = bytes.findIndex((byte) => byte === 10 || byte === 13);
        if (bytes.length > 0) state = end < 0 ? 'inside the first line' : 'in step';
        if (end < 0) return [];
        bytes = bytes.subarray(end);
      }
      return splitter.push(bytes).flatMap((line) => decodeLine(line) ?? []);
    },
    pause() {
      if (state === 'nothing yet') state = 'in step';
      return [];
    },
  };
}
