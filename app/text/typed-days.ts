import { range, sort } from 'd3-array';

const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
const CLOCK = /T?\d{1,2}:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:\d\d)?/g;
const PART = new RegExp(`\\d+|(?<!\\p{L})(?:${MONTHS.join('|')})`, 'giu');

function dayOf(year: string, month: string, day: string): string[] {
  const [y, m] = [year.length === 2 ? `20${year}` : year, Number(month) || MONTHS.indexOf(month.toLowerCase()) + 1];
  const iso = `${y}-${String(m).padStart(2, '0')}-${day.padStart(2, '0')}`;
  // A date of the 31st of April rolls over into May.
  return /^\d{4}-\d\d-\d\d$/.test(iso) && new Date(iso).toJSON()?.startsWith(iso) ? [iso] : [];
}

function readingsOf([first, second, third]: [string, string, string]): string[] {
  return [...dayOf(first, second, third), ...dayOf(third, second, first), ...dayOf(third, first, second)];
}

/**
 * Every day that a typed date or span of dates could mean, as `2026-03-31`, the earliest first. `04/05/2026` means two,
 * and text that is not made of whole dates means none.
 */
export function typedDays(text: string): string[] {
  const parts =
    text
      .normalize('NFKC')
      .replace(CLOCK, ' ')
      .replace(/(\d{4})(\d\d)(\d\d)/g, '$1 $2 $3')
      .match(PART) ?? [];
  if (parts.length % 3 !== 0) return [];
  const dates = range(0, parts.length, 3).map((at) => readingsOf(parts.slice(at, at + 3) as [string, string, string]));
  return dates.every(({ length }) => length > 0) ? sort(new Set(dates.flat())) : [];
}
