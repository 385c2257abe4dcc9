import { bisectRight } from 'd3-array';
import { scaleInPlace } from '#main/import/binary/number-types.ts';

/** Turns raw values into physical ones, in place or in a new array. */
export type Conversion = (raw: Float64Array) => Float64Array;

export const UNKNOWN_CONVERSION = 'needing a conversion by formula, or to text';

export const unconverted: Conversion = (raw) => raw;

export function linear([offset, factor]: readonly number[]): Conversion | undefined {
  return factor === undefined ? undefined : (raw) => scaleInPlace(raw, factor, offset);
}

export const constant =
  (value: number): Conversion =>
  (raw) =>
    raw.fill(value);

/** A raw value that stands for a word, such as "not available", is no reading. */
export const toText = constant(NaN);

/** Each range of raw values has a conversion of its own. A value at which two ranges meet belongs to the later. */
export function piecewise(
  ranges: readonly [from: number, to: number, Conversion][],
  otherwise: Conversion,
): Conversion {
  return (raw) => {
    const values = otherwise(raw.slice());
    for (const [from, to, convert] of ranges) {
      let own: Float64Array | undefined;
      for (let at = 0; at < raw.length; at++) {
        if (raw[at]! >= from && raw[at]! <= to) values[at] = (own ??= convert(raw.slice()))[at]!;
      }
    }
    return values;
  };
}

/** A quadratic over a quadratic. At a pole there is no reading. */
export function rational(parameters: readonly number[]): Conversion | undefined {
  if (parameters.length < 6) return undefined;
  const quadratic = (first: number, x: number): number =>
    (parameters[first]! * x + parameters[first + 1]!) * x + parameters[first + 2]!;
  return (raw) => raw.map((x) => quadratic(0, x) / (quadratic(3, x) || NaN));
}

/** Pairs of a raw value and a physical one, in rising order. Beyond its ends, the table holds its last value. */
export function table(pairs: readonly number[], between: 'interpolated' | 'nearest'): Conversion | undefined {
  const [keys, values] = [0, 1].map((side) => pairs.filter((_, at) => at % 2 === side)) as [number[], number[]];
  if (keys.length === 0 || keys.length !== values.length || keys.some((key, at) => key < keys[at - 1]!))
    return undefined;
  const lookUp = (x: number): number => {
    const above = bisectRight(keys, x);
    if (above === 0 || above === keys.length) return Number.isNaN(x) ? x : values[Math.max(0, above - 1)]!;
    const share = (x - keys[above - 1]!) / (keys[above]! - keys[above - 1]!);
    if (between === 'nearest') return values[share > 0.5 ? above : above - 1]!;
    return values[above - 1]! + share * (values[above]! - values[above - 1]!);
  };
  return (raw) => raw.map(lookUp);
}
