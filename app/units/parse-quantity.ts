import { UserError } from '#app/errors/user-error.ts';
import { markShownBy, readNumeral } from '#app/text/numerals.ts';
import { inWords } from '#app/text/words.ts';
import { dimensionsOf, findUnit } from './find-unit.ts';
import { dimensionOf, unitLabel, unitSystems, type Kind } from './kinds.ts';

const QUANTITY = /^±? ?([+-]?(?:\d+(?:[ '’.,]\d+)*[.,]?|[.,]\d+))(e[+-]?\d+)?\s*(.*)$/is;

/** With either decimal mark. Where the mark could also part thousands, a count is whole, and otherwise a point is decimal. */
function readDigits(typed: string, isCount: boolean): number {
  const digits = /[.,]$/.test(typed) ? `${typed}0` : typed;
  const [withPoint, withComma] = [readNumeral(digits, 'point'), readNumeral(digits, 'comma')];
  const value = withPoint ?? withComma;
  if (value === undefined) throw new UserError(`"${typed}" is not a number`);
  if (markShownBy(digits) !== 'either') return value;
  if (digits.includes('.')) return isCount ? withComma! : value;
  if (isCount) return value;
  throw new UserError(`"${digits}" could be ${value} or ${digits.replace(',', '.')}: write one of those`, 'ambiguous');
}

function readingOf(text: string, kind: Kind): [reading: number, unit: string] {
  const [, digits, exponent, unit] = QUANTITY.exec(text.normalize('NFKC').replace(/[−–]/g, '-').trim()) ?? [];
  if (digits === undefined) throw new UserError(`"${text.trim()}" is not a number`);
  return [readDigits(digits, kind === 'cycles' && !exponent) * Number(`1${exponent ?? ''}`), unit!];
}

function unitFault(spelling: string, kind: Kind): string {
  const examples = [...new Set(unitSystems.map((system) => unitLabel(kind, system)))].join(' or ');
  if (!examples) return `"${spelling}" does not belong here: give a plain number`;
  if (!spelling) return `a unit is needed, such as ${examples}`;
  const [actual] = dimensionsOf(spelling);
  return actual
    ? `"${spelling}" is a unit of ${inWords(actual)}, not of ${inWords(dimensionOf(kind))}: use ${examples}`
    : `unknown unit "${spelling}": use ${examples}`;
}

/** Reads text such as `2.79 kgf/mm` or `12,5` as an SI value. A bare number is in `assumedUnit`. */
export function parseQuantity(text: string | number, kind: Kind, assumedUnit = ''): number {
  const [reading, typedUnit] = typeof text === 'number' ? [text, ''] : readingOf(text, kind);
  const spelling = typedUnit || assumedUnit;
  const unit = findUnit(spelling, dimensionOf(kind));
  if (!unit) throw new UserError(unitFault(spelling, kind));
  const value = reading * unit.factor + unit.offset;
  if (!Number.isFinite(value)) throw new UserError(`"${String(text).trim()}" is too large`);
  // Fifteen digits drop the rounding of the product, so that "475 mm" and 0.475 are the same number.
  return Number(value.toPrecision(15));
}
