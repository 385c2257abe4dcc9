import { median } from 'd3-array';

/** Turns the median absolute deviation of normal noise into its standard deviation. */
export const DEVIATION_PER_MAD = 1.4826;

export const medianOf = (values: Iterable<number>): number => median(values) ?? NaN;
