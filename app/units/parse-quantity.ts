import { UserError } from '../errors/user-error.ts';
import { dimensionsOf, findUnit } from './find-unit.ts';
import { dimensionOf, unitLabel, unitSystems, type Kind } from './kinds.ts';

const QUANTITY = /^([+-]?(?:\d+(?:[ '.,]\d+)*[.,]?|[.,]\d+))(e[+-]?\d+)?\s*(.*)$/is;

const inWords = (name: string): string => name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

/** Removes thousands marks and turns a decimal comma into a point. */
function plainDigits(digits: string): string {
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(digits)) {
    const [whole, decimal] = [digits.replace(',', ''), digits.replace(',', '.')];
    throw new UserError(`"${digits}" could be ${whole} or ${decimal}: write one of those`, 'ambiguous');
  }
  if (/^[+-]?\d*[.,]?\d*$/.test(digits)) return digits.replace(',', '.');
  const grouped = /^([+-]?\d{1,3}([ '.,])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d*))?$/.exec(digits);
  if (!grouped) throw new UserError(`"${digits}" is not a number`);
  return `${grouped[1]!.replaceAll(grouped[2]!, '')}.${grouped[3] ?? ''}`;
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
export function parseQuantity(text: string, kind: Kind, assumedUnit = ''): number {
  const match = QUANTITY.exec(text.normalize('NFKC').replace(/[−–]/g, '-').trim());
  if (!match) throw new UserError(`"${text.trim()}" is not a number`);
  const reading = Number(plainDigits(match[1]!) + (match[2] ?? ''));
  const spelling = match[3] || assumedUnit;
  const unit = findUnit(spelling, dimensionOf(kind));
  if (!unit) throw new UserError(unitFault(spelling, kind));
  const value = reading * unit.factor + unit.offset;
  if (!Number.isFinite(value)) throw new UserError(`"${text.trim()}" is too large`);
  // Fifteen digits drop the rounding of the product, so that "475 mm" and 0.475 are the same number.
  return Number(value.toPrecision(15));
}
