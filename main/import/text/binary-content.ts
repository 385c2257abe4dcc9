import type { ByteSource } from '#main/import/format.ts';
import { findEncoding } from './encoding.ts';

const PROBES = 16;
const PROBE_BYTES = 4096;
/** A power cut may leave a little rubbish in a logger's text. */
const MOST_BINARY_SHARE = 0.1;
const CONTROLS_IN_BINARY_LINE = 3;

/** Other than tab, the line ends, form feed, end of file and escape. */
const CONTROL = /[^\P{Cc}\t\n\f\r\x80-\x9f]/gu;
const HARMLESS = new Set(['\x1a', '\x1b']);

/** Stretches spread evenly from the start of the file to its end, or all of a small file. */
function probesOf(source: ByteSource): Buffer[] {
  if (source.size <= PROBES * PROBE_BYTES) return [source.read(0, source.size)];
  const step = 2 * Math.floor((source.size - PROBE_BYTES) / (PROBES - 1) / 2);
  return Array.from({ length: PROBES }, (_, probe) => source.read(probe * step, PROBE_BYTES));
}

function isBinaryLine(line: string): boolean {
  const controls = line.match(CONTROL)?.filter((character) => !HARMLESS.has(character)) ?? [];
  return controls.length >= CONTROLS_IN_BINARY_LINE;
}

/** Whether a file holds stored numbers, even under a header of text. Those fill its lines with control characters. */
export async function hasBinaryContent(source: ByteSource): Promise<boolean> {
  const probes = probesOf(source);
  const { name } = await findEncoding(probes[0]!);
  const lines = probes.flatMap((bytes) => {
    const units = bytes.subarray(0, bytes.length & ~1);
    const text = name.startsWith('utf-16')
      ? (name === 'utf-16be' ? units.swap16() : units).toString('utf16le')
      : bytes.toString('latin1');
    // Loggers pad a file with zeros.
    return text
      .replace(/\0{16,}/g, '\n')
      .replace(/\0+$/, '')
      .split(/[\r\n]/);
  });
  const lengthOf = (texts: string[]): number => texts.reduce((sum, text) => sum + text.length, 0);
  return lengthOf(lines.filter(isBinaryLine)) > MOST_BINARY_SHARE * lengthOf(lines);
}
