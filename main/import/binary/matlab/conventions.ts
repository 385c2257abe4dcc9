import { UserError } from '#app/errors/user-error.ts';
import { NO_TIME_COLUMN, timeUnitNames, type ReadOptions, type TimeUnit } from '#app/import/read-options.ts';
import { isNamedAsTime, statedUnit, unitOfEpoch } from '#app/import/table/find-time.ts';
import { anyOf } from '#app/text/any-of.ts';
import { readNumeral } from '#app/text/numerals.ts';
import { listedInQuotes } from '#app/text/words.ts';
import { formatPlain } from '#app/units/format-number.ts';
import type { Title } from '#app/units/title.ts';
import type { Sink } from '#main/import/format.ts';
import type { Contents, Series } from './contents.ts';

// The format has no units, times or rates. They are found by the names that people and makers give to variables.

/** A bare `rate` is that of a spring. */
const isRateName = anyOf(String.raw`f_?s|sr|s_?rate|f_?samp\w*|samp(?:le|ling)?_?(?:rate|freq\w*)(?:_?hz)?|abtastrate`);
const isIntervalName = anyOf(String.raw`dt|delta_?t|sampl(?:e|ing)_?(?:interval|period|time)`);
const DEWESOFT_TIME = /^(Data\d+)_time_(.+)$/;
/** MATLAB counts days from the year 0: these are about 1900 to 2200. */
const DATE_NUMBERS = [694_000, 804_000] as const;

const ownName = (path: string): string => path.slice(path.lastIndexOf('.') + 1);
const parentOf = (path: string): string => path.slice(0, path.lastIndexOf('.') + 1);

/** catman puts a channel's name and unit in a header beside it. A structure with one vector may have a field for its unit. */
export function titlesOf({ series, settings }: Contents): Map<Series, Title> {
  const textAt = (...paths: string[]): string | undefined =>
    paths.map((path) => settings.get(path)).find((value) => typeof value === 'string');
  const signals = series.filter(({ path }) => !/^(?:t|time)$/i.test(ownName(path)));
  const families = Map.groupBy(signals, ({ path }) => parentOf(path));
  const titleOf = (vector: Series): Title => {
    const { path } = vector;
    const [header, parent] = [path.replace(/^(Channel_\d+)_Data$/, '$1_Header'), parentOf(path)];
    const isAlone = families.get(parent)?.every((other) => other === vector);
    const fields = isAlone ? ['unit', 'units', 'Unit', 'Units'].map((field) => parent + field) : [];
    const unit = textAt(`${header}.Unit`, `${path}_unit`, `${path}_units`, ...fields) ?? '';
    return { name: textAt(`${header}.SignalName`) || path, unit };
  };
  return new Map(series.map((vector) => [vector, titleOf(vector)]));
}

/** The candidates that stand in the same structure as a path, or else in the nearest one around it. */
function nearest<Item extends { path: string }>(path: string, candidates: readonly Item[]): Item[] {
  const depthOf = (other: Item): number => (path.startsWith(parentOf(other.path)) ? parentOf(other.path).length : -1);
  const deepest = candidates.reduce((depth, other) => Math.max(depth, depthOf(other)), -1);
  return candidates.filter((other) => depthOf(other) === deepest);
}

/** Finds each series' vector of times, and the rate that a single number states for it. */
export class Timing {
  readonly times: Series[];
  private readonly titles: ReadonlyMap<Series, Title>;
  private readonly options: ReadOptions;
  private readonly sink: Sink;
  private readonly rates: { path: string; rate: number }[];

  constructor({ series, settings }: Contents, titles: ReadonlyMap<Series, Title>, options: ReadOptions, sink: Sink) {
    this.titles = titles;
    this.options = options;
    this.sink = sink;
    const { timeColumn } = options;
    const vectors = series.filter(({ channels }) => channels === 1);
    this.times = vectors.filter((vector) =>
      timeColumn ? titles.get(vector)!.name === timeColumn : this.isTime(vector),
    );
    if (timeColumn && timeColumn !== NO_TIME_COLUMN && this.times.length === 0) {
      const names = listedInQuotes(vectors.map((vector) => titles.get(vector)!.name));
      throw new UserError(`there is no vector "${timeColumn}" with times in it. The vectors are ${names}.`);
    }

    const named = (isNamed: (name: string) => boolean, power: 1 | -1): Timing['rates'] =>
      [...settings].flatMap(([path, value]) => {
        const figure = typeof value === 'number' ? value : (readNumeral(value, 'comma') ?? readNumeral(value, 'point'));
        const rate = (figure ?? NaN) ** power;
        return isNamed(ownName(path)) && rate > 0 && rate < Infinity ? { path, rate } : [];
      });
    this.rates = [...named(isRateName, 1), ...named(isIntervalName, -1)];
  }

  timesOf({ path, length }: Series): Series | undefined {
    const fitting = this.times.filter((time) => time.length === length && time.held === length);
    const twin = fitting.find((time) => time.path.replace(DEWESOFT_TIME, '$1_$2') === path);
    const [first, ...others] = twin ? [twin] : nearest(path, fitting);
    if (first && others.some(({ firstValues }) => firstValues.join() !== first.firstValues.join())) {
      const names = listedInQuotes(others.map((other) => other.path));
      this.sink.warn(
        `The times were taken from "${first.path}", and not from ${names}. If that is wrong, set the time column.`,
      );
    }
    return first;
  }

  unitOf(time: Series): TimeUnit {
    const stated = this.options.timeUnit ?? statedUnit(this.ownTitle(time));
    if (stated) return stated;
    const first = time.firstValues[0]!;
    const unit = first > DATE_NUMBERS[0] && first < DATE_NUMBERS[1] ? 'd' : (unitOfEpoch(first) ?? 's');
    if (unit !== 's' || time.firstValues.every(Number.isInteger)) {
      this.sink.warn(`The time in "${time.path}" has no unit, and was taken to be in ${timeUnitNames[unit]}.`);
    }
    return unit;
  }

  /** `isUsed`: there are no times, so the user must be told which number gave the rate. */
  rateOf({ path }: Series, isUsed: boolean): number | undefined {
    const candidates = nearest(path, this.rates);
    const [first] = candidates;
    const agree = candidates.every(({ rate }) => Math.abs(rate / first!.rate - 1) < 1e-6);
    if (first && isUsed && !this.options.sampleRate) {
      this.sink.warn(
        agree
          ? `The sample rate of ${formatPlain(first.rate)} Hz was taken from "${first.path}".`
          : `${listedInQuotes(candidates.map((other) => other.path))} state different sample rates. Give the right one.`,
      );
    }
    return agree ? first?.rate : undefined;
  }

  private ownTitle(vector: Series): Title {
    const { name, unit } = this.titles.get(vector)!;
    return { name: name === vector.path ? ownName(name) : name, unit };
  }

  private isTime(vector: Series): boolean {
    const { firstValues: values, path } = vector;
    const { name, unit } = this.ownTitle(vector);
    const isNamed = isNamedAsTime({ name, unit, values }) || /^(?:tout|time_?(?:\d+|vec\w*|axis))$|_time$/i.test(name);
    const rises = values.at(-1)! > values[0]! && values.every((value, at) => at === 0 || value >= values[at - 1]!);
    return (rises || vector.held < vector.length) && (isNamed || DEWESOFT_TIME.test(path));
  }
}
