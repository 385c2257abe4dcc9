/** Stands for a figure that is missing or has no meaning, so that NaN never reaches a reader. */
export const NO_FIGURE = '–';

const THIN_SPACE = '\u202f';

/** The decimals that show `digits` significant digits of a size. Undefined when it is better shown with an exponent. */
export function decimalsFor(size: number, digits = 4): number | undefined {
  if (size === 0) return 0;
  if (size < 1e-3 || size >= 1e9) return undefined;
  return Math.max(0, digits - 1 - Math.floor(Math.log10(Number(size.toPrecision(digits)))));
}

/** A true minus sign, and thousands spaced from 10 000. */
export function formatFixed(value: number, decimals: number): string {
  const text = Math.abs(value).toFixed(decimals);
  const sign = value < 0 && Number(text) !== 0 ? '−' : '';
  return sign + text.replace(/^\d{5,}/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, THIN_SPACE));
}

/** A figure to `digits` significant digits. Whole digits are never rounded away. */
export function formatNumber(value: number | null | undefined, digits = 4): string {
  if (value === null || value === undefined || Number.isNaN(value)) return NO_FIGURE;
  if (value < 0) return `−${formatNumber(-value, digits)}`;
  if (value === Infinity) return '∞';
  const decimals = decimalsFor(value, digits);
  if (decimals !== undefined) return formatFixed(value, decimals);
  return value.toExponential(Math.max(1, digits - 2)).replace('e+', 'e');
}

/** A figure without trailing zeros, for counts, axis ticks and values that somebody typed. */
export function formatPlain(value: number | null | undefined, digits = 6): string {
  return formatNumber(value, digits).replace(/(\.\d*?)0*(?=e|$)/, (_, kept: string) => (kept === '.' ? '' : kept));
}
