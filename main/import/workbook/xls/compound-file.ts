import { importLimits } from '#app/import/limits.ts';
import type { ByteSource } from '#main/import/format.ts';
import { refuseDamaged, refuseOversized } from '#main/import/workbook/refusals.ts';

// Microsoft's compound file: streams are chains of sectors, and a table gives the successor of each sector.

const HEADER_BYTES = 512;
const ENTRY_BYTES = 128;
const SMALL_SECTOR_BYTES = 64;
/** Numbers from here on end a chain, or mark a sector as free. */
const FIRST_MARK = 0xffff_fffa;
const STREAM = 2;

/** The bytes of a chain, up to the first sector that a cut file lacks. */
function chainOf(first: number, table: Buffer, sectorAt: (sector: number) => Buffer, sectorBytes: number): Buffer {
  const sectors: Buffer[] = [];
  const visited = new Set<number>();
  for (let sector = first; sector < FIRST_MARK; sector = table.readUInt32LE(4 * sector)) {
    if (visited.has(sector)) refuseDamaged();
    visited.add(sector);
    sectors.push(sectorAt(sector));
    if (sectors.at(-1)!.length < sectorBytes || 4 * sector + 4 > table.length) break;
  }
  return Buffer.concat(sectors);
}

/** The table's own sectors are listed in the header, and beyond 109 of them in a chain of lists. */
function sectorTable(header: Buffer, sectorAt: (sector: number) => Buffer, sectorBytes: number, size: number): Buffer {
  const wanted = Math.min(header.readUInt32LE(44), Math.ceil(size / sectorBytes));
  const sectors: Buffer[] = [];
  let [list, nextList] = [header.subarray(76), header.readUInt32LE(68)];
  while (sectors.length < wanted) {
    if (list.length === 0) {
      const sector = sectorAt(nextList);
      if (sector.length < sectorBytes) break;
      [list, nextList] = [sector.subarray(0, -4), sector.readUInt32LE(sectorBytes - 4)];
    }
    sectors.push(sectorAt(list.readUInt32LE(0)));
    if (sectors.at(-1)!.length < sectorBytes) break;
    list = list.subarray(4);
  }
  return Buffer.concat(sectors);
}

/** Gives a compound file's streams by name. One that the file's end cuts off is shorter than it says. */
export function openCompoundFile(source: ByteSource): (name: string) => Buffer | undefined {
  if (source.size > importLimits.unpackedBytes) refuseOversized();
  const file = source.read(0, source.size);
  const header = file.subarray(0, HEADER_BYTES);
  const sectorBytes = header.length === HEADER_BYTES ? 2 ** header.readUInt16LE(30) : 0;
  if (sectorBytes !== 512 && sectorBytes !== 4096) refuseDamaged();
  const sectorAt = (sector: number): Buffer => file.subarray((sector + 1) * sectorBytes, (sector + 2) * sectorBytes);
  const table = sectorTable(header, sectorAt, sectorBytes, file.length);
  const chain = (first: number): Buffer => chainOf(first, table, sectorAt, sectorBytes);
  const directory = chain(header.readUInt32LE(48));
  const entries = Array.from({ length: Math.floor(directory.length / ENTRY_BYTES) }, (_, index) => {
    const entry = directory.subarray(index * ENTRY_BYTES);
    const name = entry.toString('utf16le', 0, Math.min(64, entry.readUInt16LE(64)) - 2).toLowerCase();
    return { name, isStream: entry[66] === STREAM, first: entry.readUInt32LE(116), size: entry.readUInt32LE(120) };
  });
  if (entries.length < 2) refuseDamaged();

  return (name) => {
    const entry = entries.find((candidate) => candidate.isStream && candidate.name === name.toLowerCase());
    if (!entry) return undefined;
    if (entry.size >= header.readUInt32LE(56)) return chain(entry.first).subarray(0, entry.size);
    // Small streams lie in small sectors inside the first entry's stream.
    const store = chain(entries[0]!.first);
    const smallAt = (sector: number): Buffer =>
      store.subarray(sector * SMALL_SECTOR_BYTES, (sector + 1) * SMALL_SECTOR_BYTES);
    return chainOf(entry.first, chain(header.readUInt32LE(60)), smallAt, SMALL_SECTOR_BYTES).subarray(0, entry.size);
  };
}
