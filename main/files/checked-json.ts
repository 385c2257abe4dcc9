import { crc32 } from 'node:zlib';

const checksumOf = (content: object): number => crc32(JSON.stringify(content));

/** An object as JSON, with the CRC-32 of all its other keys in `checksum`. */
export function checkedJson(content: object): string {
  return `${JSON.stringify({ ...content, checksum: checksumOf(content) }, null, 2)}\n`;
}

/** Undefined for a text that is no JSON object, or that fails the checksum that it has. */
export function parseCheckedJson(text: string): { content: object; hasChecksum: boolean } | undefined {
  try {
    const { checksum, ...content } = JSON.parse(text) as { checksum?: unknown };
    const hasChecksum = checksum !== undefined;
    return hasChecksum && checksum !== checksumOf(content) ? undefined : { content, hasChecksum };
  } catch {
    return undefined;
  }
}
