/** Stands for a figure that is missing or has no meaning, so that NaN never reaches a reader. */
export const NO_FIGURE = '–';

const THIN_SPACE = '\u202f';

/** A figure to `digits` significant digits. Whole digits are never rounded away; thousands are spaced from 10 000. */
export function formatNumber(value: number | null | undefined, digits = 4): string {
  if (value === null || value === undefined || Number.isNaN(value)) return NO_FIGURE;
  if (value < 0) return `−${formatNumber(-value, digits)}`;
  if (value === Infinity) return '∞';
  if (value === 0) return '0';
  if (value < 1e-3 || value >= 1e9) return value.toExponential(Math.max(0, digits - 2)).replace('e+', 'e');
  const exponent = Math.floor(Math.log10(Number(value.toPrecision(digits))));
  const text = value.toFixed(Math.max(0, digits - 1 - exponent));
  return value < 10_000 ? text : text.replace(/^\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, THIN_SPACE));
}

/** A figure without trailing zeros, for counts, axis ticks and values that somebody typed. */
export function formatPlain(value: number | null | undefined, digits = 6): string {
  return formatNumber(value, digits).replace(/(\.\d*?)0*(?=e|$)/, (_, kept: string) => (kept === '.' ? '' : kept));
}
