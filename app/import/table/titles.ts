import { bareUnit, BRACKETED, isKnownUnit, isUnitLabel, splitTitle, type Title } from '#app/units/title.ts';
import { countOf, type Row } from './rows.ts';
import { isGaugeName, isTimeName } from './vocabulary.ts';

const bracketUnit = (ending: string, word: string): string => (isKnownUnit(word) ? ` (${word})` : ending);

/** Names and units of all columns. Brackets stay in a name when they hold no unit and are needed or explained. */
export function titlesOf(names: readonly string[], units: readonly string[]): Title[] {
  // A title such as `Time sec` shows that this file's units follow their names after a bare space.
  const isSpaced = names.some((name) => /^time (?:s|sec|ms|min)$/i.test(name));
  const split = names.map((name) => splitTitle(isSpaced ? name.replace(/ (\S+)$/, bracketUnit) : name));
  return split.map((title, column) => {
    const stated = bareUnit(units[column] ?? '');
    if (stated) return { name: stated === title.unit ? title.name : names[column]!, unit: stated };
    if (!title.unit || isKnownUnit(title.unit)) return title;
    const tellsApart = split.some(({ name, unit }) => name === title.name && unit !== title.unit);
    return tellsApart || units.length > 0 ? { name: names[column]!, unit: '' } : title;
  });
}

/**
 * Completes titles from the row above them: a column without a name takes the one over it, and a gauge without a unit
 * takes that of a title such as `Strain (µε)` which spans it.
 */
export function withSpans(titles: readonly Title[], spans: readonly string[]): Title[] {
  let spanUnit = '';
  return titles.map(({ name, unit }, column) => {
    const span = splitTitle(spans[column] ?? '');
    if (span.name) spanUnit = isKnownUnit(span.unit) ? span.unit : '';
    if (!name && (spanUnit || isTimeName(span.name) || spans.filter(Boolean).length > 1)) {
      return { name: span.name, unit: unit || span.unit };
    }
    return { name, unit: unit || (isGaugeName(name) ? spanUnit : '') };
  });
}

export function isUnitRow(row: Row): boolean {
  const filled = row.cells.filter(Boolean);
  if (filled.length === 0) return false;
  if (isUnitLabel(bareLabel(filled[0]!))) return true;
  if (countOf(row, 'number', 'stamp') > filled.length / 2) return false;
  if (filled.every((cell) => BRACKETED.test(cell) || /^[-–—]$/.test(cell))) return true;
  // "Strain" is a unit, but far more often a name.
  const units = filled.filter((cell) => isKnownUnit(bareUnit(cell)) && !/^strain$/i.test(cell));
  const others = filled.filter((cell) => bareUnit(cell) && !/^(?:strain|1)$/i.test(cell));
  if (units.length === 0 || filled.some((cell) => /^(?:time|t)$/i.test(cell))) return false;
  // Single letters, such as L and R, may as well be names.
  const areLetters = units.every((unit) => unit.length === 1 && unit !== 's');
  return areLetters ? units.length >= others.length : units.length * 2 >= others.length;
}

/** `[Title]` and `Title:` as `Title`. */
export function bareLabel(cell: string): string {
  return (BRACKETED.exec(cell)?.[1] ?? cell).replace(/\s?:$/, '');
}

/** Whether a row is plainly a row of names, even if most of the names are numbers. */
export function hasTitles(row: Row): boolean {
  return row.cells.some((cell, column) => {
    if (row.kinds[column] !== 'text') return false;
    const { name, unit } = splitTitle(cell);
    return isTimeName(name) || isKnownUnit(unit);
  });
}
