import { anyOf } from '#app/text/any-of.ts';
import { isNumeral } from '#app/text/numerals.ts';
import { dimensionsOf } from './find-unit.ts';

export const isUnitLabel = anyOf('(?:v|vertical |y[ _-]?)?units?:?|einheit(?:en)?|단위|単位|单位');

const isOtherUnit = anyOf(String.raw`counts?|cycles?|segments|digits?|bits?|lsb|deg ?[cf]|ma|kw|kj|db|d|eu|초|秒`);

export function isKnownUnit(text: string): boolean {
  return text !== '' && text.length < 24 && (dimensionsOf(text).length > 0 || isOtherUnit(text));
}

export const WRONG_ENCODING = 'The likely cause is the encoding of the file, which you can set.';

/** An unknown unit with signs that a wrong code page gives. */
export const mayBeGarbled = (unit: string): boolean => /[^ -~°µμ²³·]|\?/.test(unit) && !isKnownUnit(unit);

export interface Title {
  name: string;
  unit: string;
}

export const BRACKETED = /^[([{（［]([^()[\]]*)[)\]}）］]$/;
const LAST_BRACKETS = /^(.*\S)\s*(?:[(（]((?:[^()（）]|\([^()]*\))*)[)）]|[[［]([^[\]]*)[\]］])$/;
const AFTER_SEPARATOR = /^(.*?\S)(?: ?\/ ?|, ?| in )(\S+)$/;
const LONGEST_TITLE = 300;

/** A cell of a row of units: `(kN)` is `kN`, and a dash is no unit. */
export function bareUnit(cell: string): string {
  const unit = (BRACKETED.exec(cell)?.[1] ?? cell).trim();
  return /^[-–—]*$/.test(unit) || isUnitLabel(unit) ? '' : unit;
}

/**
 * The name and unit in `Load (kN)`, `Load [kN]` or `Load / kN`, whether it is in a file, pasted, typed or sent by an
 * instrument. A number in brackets is an index, and stays in the name.
 */
export function splitTitle(title: string): Title {
  const whole = { name: title, unit: '' };
  if (title.length > LONGEST_TITLE) return whole;
  const [, name, round, square] = LAST_BRACKETS.exec(title) ?? [];
  const unit = (round ?? square)?.trim();
  if (name && unit !== undefined) return isNumeral(unit) && !isKnownUnit(unit) ? whole : { name, unit: bareUnit(unit) };
  const [, before, after] = AFTER_SEPARATOR.exec(title) ?? [];
  return before && after && isKnownUnit(after) && !isKnownUnit(title) ? { name: before, unit: after } : whole;
}
