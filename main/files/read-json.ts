import { createReadStream } from 'node:fs';
import { messageOf, UserError } from '#app/errors/user-error.ts';

const LARGEST_JSON_MB = 128;

async function readBytes(path: string, name: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of (path === '-' ? process.stdin : createReadStream(path)) as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > LARGEST_JSON_MB * 2 ** 20)
      throw new UserError(`${name} is over the limit of ${LARGEST_JSON_MB} MB for JSON.`, 'limit');
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** UTF-8, or the UTF-16 that Notepad and PowerShell write. JSON starts with an ASCII character, which tells them apart. */
function decode(bytes: Buffer, name: string): string {
  const littleEndian = bytes[0] === 0xff || bytes[1] === 0;
  const bigEndian = bytes[0] === 0xfe || bytes[0] === 0;
  try {
    return new TextDecoder(littleEndian ? 'utf-16le' : bigEndian ? 'utf-16be' : 'utf-8', { fatal: true }).decode(bytes);
  } catch {
    throw new UserError(`${name} is not UTF-8 or UTF-16 text. Save it again as UTF-8.`);
  }
}

/** `JSON.parse` keeps the last of two equal keys in silence, which would hide a value that somebody meant. */
function refuseRepeatedKeys(text: string, name: string): void {
  const objects: Set<string>[] = [];
  for (const { 0: token, 1: key, 2: colon, index } of text.matchAll(/("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|[{}]/g)) {
    if (token === '{') objects.push(new Set());
    else if (token === '}') objects.pop();
    else if (colon && objects.at(-1)!.has(key!)) {
      const line = text.slice(0, index).split('\n').length;
      throw new UserError(`${name}, line ${line}: the key ${key} is given twice. Remove one.`, 'ambiguous');
    } else if (colon) objects.at(-1)!.add(key!);
  }
}

/** How messages name a file given on the command line. */
export function inputName(path: string): string {
  return path === '-' ? 'standard input' : path;
}

/** Reads a user's JSON file, or standard input for `-`. */
export async function readJson(path: string, name = inputName(path)): Promise<unknown> {
  const text = decode(await readBytes(path, name), name);
  if (!text.trim()) throw new UserError(`${name} is empty. It should hold JSON.`);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw new UserError(`${name} is not valid JSON: ${messageOf(error)}`);
  }
  refuseRepeatedKeys(text, name);
  return value;
}
