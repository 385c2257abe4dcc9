import type { ReadOptions } from '#app/import/read-options.ts';
import type { Format, ReadNotes, Sink } from '#main/import/format.ts';
import { dialectOf } from '#main/import/text/dialects/dialects.ts';
import { isUtf16 } from './encoding.ts';
import { readTable } from './read-table.ts';
import { openText, type TextFile } from './text-file.ts';

/** Tab, the line ends, form feed, end of file and escape. */
const TEXT_CONTROLS = new Set([0x09, 0x0a, 0x0c, 0x0d, 0x1a, 0x1b]);

/** A few stray control bytes are allowed, and so are the zeros that a logger leaves after its last line. */
function isText(head: Buffer): boolean {
  const written = head.subarray(0, head.findLastIndex((byte) => byte !== 0) + 1);
  const controls = written.filter((byte) => byte < 0x20 && !TEXT_CONTROLS.has(byte)).length;
  return isUtf16(head) || (written.length > 0 && controls <= 1 + written.length / 40);
}

function givenOptions(options: ReadOptions): ReadOptions {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}

/** Reads a table with what its maker's header states, if it is a known export. */
export async function readExport(file: TextFile, options: ReadOptions, sink: Sink): Promise<ReadNotes> {
  const dialect = dialectOf(file);
  if (!dialect) return readTable(file, options, sink);
  const { nameLine, unitLine, dataLine, names, units, mend, ...stated } = dialect.hints(file);
  // Lines that the user points at replace the dialect's together, because they may be those of another block.
  const isPlaced = [options.nameLine, options.unitLine, options.dataLine].some((line) => line !== undefined);
  const place = isPlaced ? {} : { nameLine, unitLine, dataLine, names, units };
  const hints = { ...stated, ...place, ...givenOptions(options) };
  const notes = await readTable({ ...file, mend }, { channelsIn: 'columns', ...hints }, sink);
  return { ...notes, dialect: { name: dialect.name, label: dialect.label } };
}

export const textFormat: Format = {
  name: 'text',
  label: 'Text table',
  recognises: isText,
  read: async (source, sink, options) => readExport(await openText(source, options.encoding), options, sink),
};
