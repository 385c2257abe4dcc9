import type { ReadOptions } from '#app/import/read-options.ts';
import type { Format, ReadNotes, Sink } from '#main/import/format.ts';
import { dialectOf } from '#main/import/text/dialects/dialects.ts';
import { mended, unwrapped } from './mends.ts';
import { readTable } from './read-table.ts';
import { openText, type TextFile } from './text-file.ts';

function givenOptions(options: ReadOptions): ReadOptions {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}

/** Reads a table with what its maker's header states, if it is a known export. */
export async function readExport(saved: TextFile, options: ReadOptions, sink: Sink): Promise<ReadNotes> {
  const file = unwrapped(saved, options.delimiter);
  const dialect = dialectOf(file);
  if (!dialect) return readTable(file, options, sink);
  const { nameLine, unitLine, dataLine, names, units, mend, ...stated } = dialect.hints(file);
  // Lines that the user points at replace the dialect's together, because they may be those of another block.
  const isPlaced = [options.nameLine, options.unitLine, options.dataLine].some((line) => line !== undefined);
  const place = isPlaced ? {} : { nameLine, unitLine, dataLine, names, units };
  const hints = { ...stated, ...place, ...givenOptions(options) };
  const notes = await readTable(mend ? mended(file, mend) : file, { channelsIn: 'columns', ...hints }, sink);
  return { ...notes, dialect: { name: dialect.name, label: dialect.label } };
}

export const textFormat: Format = {
  name: 'text',
  label: 'Text table',
  recognises: (head) => head.some((byte) => byte !== 0),
  read: async (source, sink, options) => readExport(await openText(source, options.encoding), options, sink),
};
