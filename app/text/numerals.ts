export const decimalMarks = ['point', 'comma'] as const;
export type DecimalMark = (typeof decimalMarks)[number];

const EXPONENT = String.raw`(?:[eEdD][+-]?\d+)?`;

function numeralPattern(mark: string, thousands: string): RegExp {
  const grouped = String.raw`[1-9]\d{0,2}(?<group>[${thousands} '’])\d{3}(?:\k<group>\d{3})*(?:[${mark}]\d+)?`;
  return new RegExp(String.raw`^[+-]?(?:(?:\d+(?:[${mark}]\d*)?|[${mark}]\d+)${EXPONENT}|${grouped})$`);
}

const NUMERAL = { point: numeralPattern('.', ','), comma: numeralPattern(',', '.') };
const THOUSANDS = { point: /[, '’]/g, comma: /[. '’]/g };
const LONGEST_NUMERAL = 400;

/** Folds full-width digits and no-break spaces, and moves any spelling of a sign to the front. */
function tidy(cell: string): string {
  return cell
    .normalize('NFKC')
    .replace(/[−–‐]/g, '-')
    .replace(/^([+-]) +/, '$1')
    .replace(/^\(([\d.,' ]+)\)$|^([\d.,' ]+)-$/, '-$1$2');
}

/** The number that a cell spells with this decimal mark, thousands marks allowed. */
export function readNumeral(cell: string, mark: DecimalMark): number | undefined {
  if (cell.length > LONGEST_NUMERAL) return undefined;
  const text = /^-?[\d.,]*$/.test(cell) ? cell : tidy(cell);
  if (!NUMERAL[mark].test(text)) return undefined;
  return Number(text.replace(THOUSANDS[mark], '').replace(',', '.').replace(/d/i, 'e'));
}

export function isNumeral(cell: string): boolean {
  return NUMERAL.point.test(cell) || (readNumeral(cell, 'point') ?? readNumeral(cell, 'comma')) !== undefined;
}

/** What a cell shows of the decimal mark: `1,5` settles it, `1,234` could be `either`, and `12` says nothing. */
export function markShownBy(cell: string): DecimalMark | 'either' | undefined {
  const [withPoint, withComma] = [readNumeral(cell, 'point'), readNumeral(cell, 'comma')];
  if (withPoint === withComma) return undefined;
  if (withPoint === undefined) return 'comma';
  return withComma === undefined ? 'point' : 'either';
}
