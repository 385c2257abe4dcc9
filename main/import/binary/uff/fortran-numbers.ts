import { isMissingMarker, readMissingMarker } from '#app/text/missing-marker.ts';

const NUMBER = /^([-+]?(?:\d+\.?\d*|\.\d+))(?:[ed]([-+]?\d+)|([-+]\d{3}))?$/i;

function parseAll(fields: readonly string[]): number[] | undefined {
  const values: number[] = [];
  for (const field of fields) {
    const plain = Number(field);
    const match = Number.isNaN(plain) ? NUMBER.exec(field) : null;
    if (match) values.push(Number(`${match[1]}e${match[2] ?? match[3] ?? 0}`));
    else if (!Number.isNaN(plain) || isMissingMarker(field)) values.push(readMissingMarker(field) ?? plain);
    else return undefined;
  }
  return values;
}

function sliceFields(line: string, widths: readonly number[]): string[] {
  const fields: string[] = [];
  for (let start = 0; start < line.length;) {
    const width = widths[fields.length % widths.length]!;
    fields.push(line.slice(start, start + width).trim());
    start += width;
  }
  return fields.filter(Boolean);
}

/**
 * The numbers of a line, or undefined if it holds anything else. Fields of the given repeating `widths` may touch, and
 * some writers ignore the widths, so three readings are tried: by spaces, by widths, and by spaces and minus signs.
 */
export function parseNumbers(text: string, widths: readonly number[]): number[] | undefined {
  const line = (text.includes('.') ? text : text.replaceAll(',', '.')).trimEnd();
  const words = (spaced: string): string[] => spaced.match(/\S+/g) ?? [];
  return (
    parseAll(words(line)) ??
    parseAll(sliceFields(line, widths)) ??
    parseAll(words(line.replace(/(?<=\d)-(?=\d*\.)/g, ' -')))
  );
}
