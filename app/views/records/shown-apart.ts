import type { Cell } from '#app/springs/exchange/flatten.ts';
import { formatPlain } from '#app/units/format-number.ts';

const FEWEST_DIGITS = 5;
const MOST_DIGITS = 15;

function shown(value: Cell | undefined, digits: number): string {
  if (typeof value === 'number') return formatPlain(value, digits);
  return typeof value === 'boolean' ? (value ? 'Yes' : 'No') : value || 'None';
}

/** With as many digits as it takes to see the difference. */
export function shownApart(before: Cell | undefined, now: Cell | undefined): { before: string; now: string } {
  let digits = FEWEST_DIGITS;
  while (digits < MOST_DIGITS && shown(before, digits) === shown(now, digits)) digits++;
  return { before: shown(before, digits), now: shown(now, digits) };
}
