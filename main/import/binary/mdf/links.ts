import { damaged, isDamage } from '#main/import/binary/byte-cursor.ts';
import type { DataGroup, MdfFile } from './structure.ts';

export const HEADER_BLOCK = 64;

/** Follows the lists of a file. No block is in two of them, or twice in one, so a damaged link can't make a loop. */
export class Lists {
  private readonly visited = new Set<number>();

  claim(at: number): number {
    if (this.visited.has(at)) throw damaged(`Two links lead to the block at byte ${at}`);
    this.visited.add(at);
    return at;
  }

  *follow<Block extends { next: number }>(first: number, read: (at: number) => Block): Generator<Block> {
    for (let at = first; at !== 0;) {
      const block = read(this.claim(at));
      yield block;
      at = block.next;
    }
  }
}

/** The data groups before the first damaged one. */
export function soundGroups(groups: Iterable<DataGroup>): MdfFile {
  const dataGroups: DataGroup[] = [];
  try {
    for (const group of groups) dataGroups.push(group);
    return { dataGroups };
  } catch (error) {
    if (!isDamage(error) || dataGroups.length === 0) throw error;
    return { dataGroups, damage: error.message };
  }
}
