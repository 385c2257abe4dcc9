import { median } from 'd3-array';
import { UserError } from '#app/errors/user-error.ts';
import { OpenQuestion } from '#app/import/question.ts';
import {
  NO_TIME_COLUMN,
  secondsIn,
  timeUnitNames,
  timeUnits,
  type ReadOptions,
  type TimeUnit,
} from '#app/import/read-options.ts';
import { EPOCH_SECONDS } from '#app/import/starts.ts';
import { findUnit } from '#app/units/find-unit.ts';
import { isKnownUnit, type Title } from '#app/units/title.ts';
import type { Content } from './find-body.ts';
import { readStamp, SECONDS_PER_DAY } from './stamps.ts';
import { isCalendarName, isCounterName, isTimeName } from './vocabulary.ts';

/** A column with what the first rows hold in it. */
export interface SampledColumn extends Title {
  index: number;
  content: Content;
  firstCell: string;
  values: number[];
  /** Its cells have digits in them, and mostly differ, as readings and times do and labels do not. */
  holdsFigures: boolean;
}

/** A row's time in seconds is the sum of these columns, each times its scale. */
export interface TimePlan {
  parts: { column: number; scale: number }[];
  /** Of a column of numbers. */
  unit?: TimeUnit;
  /** The span in seconds after which a clock without a date starts again. */
  period?: number;
  warning?: string;
}

/** The share of a step by which a computer's clock may be early or late. */
const JITTER = 0.5;
/** Times whose steps differ by this share are of another rate. */
const OTHER_PACE = 0.05;
/** Seconds since midnight seldom come in smaller steps, and a spreadsheet's days mostly do. */
const FINEST_CLOCK = 9e-4;
const UNIT_SUFFIX = /^(.+?)[ _.-]?(?<=[ _.-]|time)(s|secs?|seconds|ms|msec|[uµμn]s|min|h|hours)$/i;

export function timeUnitOf(spelling: string): TimeUnit | undefined {
  if (/^(?:d|days?)$/i.test(spelling)) return 'd';
  if (/^(?:millis|milliseconds?)$/i.test(spelling)) return 'ms';
  if (/^(?:micros|microseconds?)$/i.test(spelling)) return 'us';
  if (/^(?:nanos|nanoseconds?)$/i.test(spelling)) return 'ns';
  const factor = /^(?:초|秒|sek\.?|с|сек)$/i.test(spelling) ? 1 : findUnit(spelling.toLowerCase(), 'time')?.factor;
  return timeUnits.find((unit) => secondsIn[unit] === factor);
}

export const statedUnit = ({ name, unit }: Title): TimeUnit | undefined =>
  unit ? timeUnitOf(unit) : timeUnitOf(UNIT_SUFFIX.exec(name)?.[2] ?? name);

const stepsOf = (values: readonly number[]): number[] => values.slice(1).map((value, index) => value - values[index]!);
const neverFalls = ({ values }: Pick<SampledColumn, 'values'>): boolean => stepsOf(values).every((step) => step >= 0);

const keepsRising = ({ values }: SampledColumn): boolean =>
  values.length > 2 && stepsOf(values).every((step) => step > 0);

export function isNamedAsTime(column: Pick<SampledColumn, 'name' | 'unit' | 'values'>): boolean {
  if (isKnownUnit(column.unit) && !timeUnitOf(column.unit)) return false;
  const name = UNIT_SUFFIX.exec(column.name)?.[1] ?? column.name;
  return isTimeName(column.name) || isTimeName(name) || (/^t$/i.test(name) && neverFalls(column));
}

/** A computer's clock, counted from 1970 or from LabVIEW's 1904, is known by its size. */
export function unitOfEpoch(time: number): TimeUnit | undefined {
  const scaled = (unit: TimeUnit): number => time * secondsIn[unit];
  return (['ns', 'us', 'ms', 's'] as const).find((unit) => scaled(unit) > EPOCH_SECONDS);
}

/** A first column that rises like a clock: from an epoch, or if it has no name, by like fractions of a second. */
function isUntitledClock(column: SampledColumn): boolean {
  const { name, unit, index, values } = column;
  const steps = stepsOf(values);
  if (index > 0 || isKnownUnit(unit) || steps.length < 2 || !neverFalls(column)) return false;
  const span = values.at(-1)! - values[0]!;
  // A stress in pascals is as large, but a clock hardly moves beside its own size.
  if (unitOfEpoch(values[0]!)) return !isCounterName(name) && span > 0 && span < values[0]! / (name ? 1e4 : 100);
  const usual = median(steps)!;
  const regular = steps.filter((step) => Math.abs(step / usual - 1) < JITTER);
  return name === '' && usual < 1 && regular.length >= 0.9 * steps.length;
}

/** Dates and counters, which describe a row and measure nothing. */
export function isBookkeeping(column: SampledColumn, othersHaveNames: boolean): boolean {
  const { name, unit, index, values } = column;
  if (isCalendarName(name)) return true;
  if (!values.every(Number.isInteger)) return false;
  if (name) return isCounterName(name) && (!isKnownUnit(unit) || /^(?:cycle|segment|count)/i.test(unit));
  const isLongEnough = values.length >= (othersHaveNames ? 2 : 10);
  return index === 0 && isLongEnough && values[0]! <= 1 && stepsOf(values).every((step) => step === 1);
}

function planForNumbers(column: SampledColumn, given: TimeUnit | undefined): TimePlan {
  const plan = (unit: TimeUnit, warning?: string): TimePlan => ({
    parts: [{ column: column.index, scale: secondsIn[unit] }],
    unit,
    warning,
  });
  const stated = given ?? statedUnit(column);
  if (stated) return plan(stated);
  const question = (text: string, units: readonly TimeUnit[]): OpenQuestion =>
    new OpenQuestion({
      option: 'timeUnit',
      text: `The time column "${column.name}" ${text}`,
      choices: units.map((value) => ({ value, label: timeUnitNames[value] })),
    });
  if (column.unit) throw question(`is in "${column.unit}". What unit is that?`, timeUnits);
  const assumed = (unit: TimeUnit): TimePlan =>
    plan(unit, `The time in column ${column.index + 1} has no unit, and was taken to be in ${timeUnitNames[unit]}.`);
  const [first = 0] = column.values;
  const ofEpoch = unitOfEpoch(first);
  if (ofEpoch) return assumed(ofEpoch);
  // A spreadsheet counts days since 1900.
  if (first > 30_000 && first < 70_000) {
    if (/date|datum|stamp/i.test(column.name)) return assumed('d');
    if (paceOf(column, 1) < FINEST_CLOCK)
      throw question(`starts at ${column.firstCell}. Is that a spreadsheet's date, in days, or seconds?`, ['d', 's']);
  }
  return column.name && first < 30_000 && !column.values.every(Number.isInteger) ? plan('s') : assumed('s');
}

/** `12:30` is read as hours and minutes, unless the column's unit says `mm:ss`. */
function planForShortClock({ index, unit, firstCell }: SampledColumn): TimePlan {
  if (/^m(?:m|in)?:s/i.test(unit)) return { parts: [{ column: index, scale: 1 / 60 }], period: 3600 };
  const warning = /^h+:m/i.test(unit) ? undefined : `Times such as ${firstCell} were taken to be hours and minutes.`;
  return { parts: [{ column: index, scale: 1 }], period: SECONDS_PER_DAY, warning };
}

/** A stamp, joined with the date or the time of day that it lacks and with a column of its milliseconds. */
function planForStamps(chosen: SampledColumn, columns: readonly SampledColumn[], hasFractions: boolean): TimePlan {
  const has = ({ content, firstCell }: SampledColumn, part: 'day' | 'seconds'): boolean =>
    content === 'stamp' &&
    (readStamp(firstCell, 'day-first') ?? readStamp(firstCell, 'month-first'))?.[part] !== undefined;
  const only = (part: 'day' | 'seconds'): SampledColumn | undefined =>
    columns.find((other) => has(other, part) && !has(other, part === 'day' ? 'seconds' : 'day'));
  const partner = !has(chosen, 'day') ? only('day') : !has(chosen, 'seconds') ? only('seconds') : undefined;
  const stamps = partner ? [chosen, partner] : [chosen];
  const parts = stamps.map(({ index }) => ({ column: index, scale: 1 }));

  const next = columns[Math.max(...stamps.map(({ index }) => index)) + 1];
  const unit = next && statedUnit(next);
  if (next && (unit === 'ms' || unit === 'us' || unit === 'ns') && (hasFractions || !neverFalls(next))) {
    parts.push({ column: next.index, scale: secondsIn[unit] });
  }
  if (stamps.some((stamp) => has(stamp, 'day'))) return { parts };
  if (/^\d+:\d+$/.test(chosen.firstCell)) return planForShortClock(chosen);
  return { parts, period: /^\d+:\d+[.,]/.test(chosen.firstCell) ? 3600 : SECONDS_PER_DAY };
}

function namedColumn(columns: readonly SampledColumn[], wanted: string | number): SampledColumn {
  const isCalled = ({ name, unit }: Title): boolean =>
    [name, `${name} (${unit})`, `${name} [${unit}]`].some(
      (title) => title.toLowerCase() === String(wanted).toLowerCase(),
    );
  const column = typeof wanted === 'number' ? columns[wanted - 1] : (columns.find(isCalled) ?? columns[+wanted - 1]);
  if (column && column.content !== 'text' && column.content !== 'nothing') return column;
  const names = columns.slice(0, 12).map(({ name, index }) => name || index + 1);
  throw new UserError(`there is no column "${wanted}" with times in it. The columns are ${names.join(', ')}.`);
}

/** Elapsed time is preferred to a stamp, which is often coarser. */
function likeliestTime(columns: readonly SampledColumn[], hasFractions: boolean): SampledColumn | undefined {
  const stamp = columns.find(({ content }) => content === 'stamp');
  const stampParts = stamp ? planForStamps(stamp, columns, hasFractions).parts.map(({ column }) => column) : [];
  const numbers = columns.filter(
    ({ content, index }) => /number|quantity/.test(content) && !stampParts.includes(index),
  );
  const hasUnitOfTime = ({ name, unit }: Title): boolean =>
    !isCalendarName(name) && timeUnitOf(unit || (name.length > 1 ? name : '')) !== undefined;
  // Right after a stamp, it may be the stamp's fraction of a second.
  const isElapsed = (column: SampledColumn): boolean =>
    hasUnitOfTime(column) &&
    (column.index !== stampParts.at(-1)! + 1 || statedUnit(column) === 's') &&
    keepsRising(column);
  return (
    numbers.find((column) => isNamedAsTime(column) && statedUnit(column) !== 'd') ??
    numbers.find(isElapsed) ??
    stamp ??
    numbers.find((column) => hasUnitOfTime(column) && neverFalls(column)) ??
    numbers.find(isNamedAsTime) ??
    (numbers.length > 1 ? numbers.find(isUntitledClock) : undefined)
  );
}

/** Seconds from row to row. */
const paceOf = ({ values }: SampledColumn, scale: number): number => (median(stepsOf(values)) ?? NaN) * scale;

/**
 * The scale to seconds of each further column of times, such as `Time B (s)`. Some exports repeat time before or after
 * each group of channels, and some begin with a column for each rate.
 */
export function furtherClocks(
  columns: readonly SampledColumn[],
  isChannel: readonly boolean[],
  time?: TimePlan,
): (number | undefined)[] {
  const first = time?.unit && columns[time.parts[0]!.column]!;
  if (!first) return [];
  const scales = columns.map((column) => {
    const unit = statedUnit(column) ?? (column.unit === first.unit ? time.unit : undefined);
    const isNamedAlike = /^(?:time|zeit|temps|t|시간|時間|时间)(?:$|[ _.\d])/i.test(column.name);
    const isClock =
      column !== first && isNamedAlike && /number|quantity/.test(column.content) && column.values.length > 0;
    return unit && isClock && neverFalls(column) ? secondsIn[unit] : undefined;
  });
  const channels = columns.flatMap(({ index }) => (isChannel[index] && !scales[index] ? index : []));
  const [firstChannel = 0, lastChannel = 0] = [channels[0], channels.at(-1)];
  const timesFollow = firstChannel < first.index;
  if (timesFollow && scales.findLastIndex(Boolean) < lastChannel) return [];
  const usual = paceOf(first, secondsIn[time.unit!]);
  return scales.map((scale, index) => {
    const hasOwnRate = scale && Math.abs(paceOf(columns[index]!, scale) / usual - 1) > OTHER_PACE;
    const isUsed = timesFollow
      ? hasOwnRate || channels.includes(index - 1)
      : index < lastChannel && (hasOwnRate || index > firstChannel);
    return isUsed ? scale : undefined;
  });
}

/** `hasFractions`: a column of milliseconds is known to follow the stamp. */
export function findTime(
  columns: readonly SampledColumn[],
  { timeColumn, timeUnit }: ReadOptions,
  hasFractions: boolean,
): TimePlan | undefined {
  if (timeColumn === NO_TIME_COLUMN) return undefined;
  const chosen = timeColumn === undefined ? likeliestTime(columns, hasFractions) : namedColumn(columns, timeColumn);
  if (chosen?.content === 'stamp') return planForStamps(chosen, columns, hasFractions);
  return chosen && planForNumbers(chosen, timeUnit);
}
