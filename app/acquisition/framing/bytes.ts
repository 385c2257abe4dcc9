import { UserError } from '#app/errors/user-error.ts';

export function ascii(text: string): Uint8Array {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

/** `hex('AA 90 24 85')` */
export function hex(text: string): Uint8Array {
  const digits = text.replace(/\s/g, '');
  if (!/^([0-9a-f]{2})*$/i.test(digits)) throw new UserError(`"${text}" is not hex: write pairs such as AA 90 24 85`);
  return Uint8Array.from(digits.match(/../g) ?? [], (pair) => parseInt(pair, 16));
}

export function toHex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0').toUpperCase()).join(' ');
}

const ESCAPES: Readonly<Record<string, string>> = { r: '\r', n: '\n', t: '\t', '\\': '\\' };

/** A command as a manual prints it, with `\r`, `\n`, `\t`, `\\` and `\x1B` for what cannot be typed. */
export function typedCommand(text: string): Uint8Array {
  return ascii(
    text.replace(/\\(x[0-9a-fA-F]{2}|[rnt\\])/g, (_, code: string) =>
      code.length === 1 ? ESCAPES[code]! : String.fromCharCode(parseInt(code.slice(1), 16)),
    ),
  );
}

export function joinBytes(first: Uint8Array, second: Uint8Array): Uint8Array {
  const joined = new Uint8Array(first.length + second.length);
  joined.set(first);
  joined.set(second, first.length);
  return joined;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function uint24(bytes: Uint8Array, at: number): number {
  return (bytes[at]! << 16) | (bytes[at + 1]! << 8) | bytes[at + 2]!;
}

/** One character for each byte. For short runs only: the bytes become arguments. */
export function latin1(bytes: Uint8Array): string {
  return Reflect.apply(String.fromCharCode, undefined, bytes) as string;
}

/** UTF-8 where the bytes are valid as such, and Latin-1 otherwise: instruments write `µ` in both. */
export function textOf(bytes: Uint8Array): string {
  const text = latin1(bytes);
  if (!/[\x80-\xff]/.test(text)) return text;
  try {
    return decodeURIComponent(`%${toHex(bytes).replaceAll(' ', '%')}`);
  } catch {
    return text;
  }
}

/** The reading that stands for over range on the side of `value`. */
export const overRange = (value: number): number => (value < 0 ? -Infinity : Infinity);

/** SCPI sends ±9.9E+37 for an overload or an open input and 9.91E+37 for not-a-number, and other meters follow it. */
export function scpiValue(value: number): number {
  if (Math.abs(value) < 9e37) return value;
  return value === 9.91e37 ? NaN : overRange(value);
}
