import type { DateOrder } from '#app/import/read-options.ts';

export const SECONDS_PER_DAY = 86_400;

/** A date, a time of day, or both. They are kept apart so that a fraction of a second keeps its digits. */
export interface Stamp {
  /** Since 1970. */
  day?: number;
  /** Since midnight, in UTC when the stamp names a zone. */
  seconds?: number;
}

const YEAR_FIRST = /^(\d{4})[-/.年년] ?(\d\d?)[-/.月월] ?(\d\d?)(?!\d)[.日일]?/;
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)(?!\d)/;
const DAY_THEN_MONTH_NAME = /^(?<day>\d\d?)\.?[- ](?<month>\p{L}{3,9})\.?[- ](?<year>\d{4}|\d\d)(?!\d)/u;
const MONTH_NAME_THEN_DAY = /^(?<month>\p{L}{3,9})\.? (?<day>\d\d?),? (?<year>\d{4})/u;
const MONTHS = 'jan feb mar|mär apr may|mai jun jul aug sep oct|okt nov dec|dez'
  .split(' ')
  .map((names) => new RegExp(`^(${names})`, 'i'));
const CLOCK =
  /^(오전|오후|午前|午後|上午|下午)? ?(\d{1,5}):(\d\d?)(?::(\d\d?))?(?:(?:[.,]|::?)(\d+))? ?([ap]m)? ?(?:Z|UTC|([+-])(\d\d):?(\d\d)?)?$/i;

/** Keyence's time since the start: `0日 00時00分01秒`. */
const ELAPSED = /^(\d{1,4})日 ?(\d\d?)時(\d\d?)分(\d\d?)秒$/;

function dayOf(year: number, month: number, day: number): number | undefined {
  const date = new Date(Date.UTC(year < 100 ? 2000 + year : year, month - 1, day));
  return date.getUTCMonth() === month - 1 ? date.getTime() / 1000 / SECONDS_PER_DAY : undefined;
}

/** The date at the start of a text, with its length in characters. */
function leadingDate(text: string, order: DateOrder): [day: number | undefined, length: number] {
  const iso = YEAR_FIRST.exec(text);
  if (iso) return [dayOf(+iso[1]!, +iso[2]!, +iso[3]!), iso[0].length];
  const local = YEAR_LAST.exec(text);
  if (local) {
    const [day, month] = order === 'day-first' ? [local[1]!, local[3]!] : [local[3]!, local[1]!];
    return [dayOf(+local[4]!, +month, +day), local[0].length];
  }
  const named = DAY_THEN_MONTH_NAME.exec(text) ?? MONTH_NAME_THEN_DAY.exec(text);
  if (!named) return [undefined, 0];
  const { year, month, day } = named.groups!;
  return [dayOf(+year!, MONTHS.findIndex((name) => name.test(month!)) + 1, +day!), named[0].length];
}

function readClock(text: string): number | undefined {
  const match = CLOCK.exec(text);
  if (!match) return undefined;
  const [, halfBefore, first, second, third, digits, halfAfter, zoneSign, zoneHours, zoneMinutes] = match;
  if (+second! > 59 || Number(third ?? 0) > 60) return undefined;
  const fraction = digits ? Number(`0.${digits}`) : 0;
  // Excel shortens a stamp with a fraction to minutes and seconds: 12:34.5.
  if (third === undefined && digits) return +first! * 60 + +second! + fraction;
  const half = halfBefore ?? halfAfter;
  const hours = half ? (+first! % 12) + (/pm|오후|午後|下午/i.test(half) ? 12 : 0) : +first!;
  const zone = zoneSign ? Number(`${zoneSign}1`) * (+zoneHours! * 60 + Number(zoneMinutes ?? 0)) : 0;
  return (hours * 60 + +second! - zone) * 60 + Number(third ?? 0) + fraction;
}

export function readStamp(cell: string, order: DateOrder): Stamp | undefined {
  const elapsed = cell.endsWith('秒') ? ELAPSED.exec(cell)?.map(Number) : undefined;
  if (elapsed) return { day: elapsed[1], seconds: (elapsed[2]! * 60 + elapsed[3]!) * 60 + elapsed[4]! };
  const [day, length] = leadingDate(cell, order);
  if (length > 0 && day === undefined) return undefined;
  const rest = length > 0 ? cell.slice(length).replace(/^[T_,/\s]+/, '') : cell;
  if (!rest) return day === undefined ? undefined : { day };
  const seconds = readClock(rest);
  return seconds === undefined ? undefined : { day, seconds };
}

export function isStamp(cell: string): boolean {
  return (readStamp(cell, 'day-first') ?? readStamp(cell, 'month-first')) !== undefined;
}

/** The date of a cell such as `03/04/2026 10:00`, whose day and month come in a local order. */
export function localDateIn(cell: string): string | undefined {
  return YEAR_LAST.exec(cell)?.[0];
}
