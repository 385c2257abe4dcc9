const ZERO = 0x30;
const PLUS = 0x2b;
const MINUS = 0x2d;
const LOWER_E = 0x65;
const LOWER_CASE = 0x20;

/** Whole numbers of this many digits, and powers of ten up to 1e22, are exact in a double. */
const EXACT_DIGITS = 15;
const EXACT_POWER = 22;
const POWERS = Float64Array.from({ length: EXACT_POWER + 1 }, (_, power) => Number(`1e${power}`));
const SPLITTER = 2 ** 27 + 1;
/** Far above the error of the double-double arithmetic, and far below the spacing of doubles. */
const DOUBT = 2 ** -90;

/** What `a * b` loses to rounding (Dekker). */
function productError(a: number, b: number): number {
  const aHigh = a * SPLITTER - (a * SPLITTER - a);
  const bHigh = b * SPLITTER - (b * SPLITTER - b);
  return aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/** (head × 10^tailDigits + tail) / 10^power in double-double arithmetic, or NaN if the rounding is in doubt. */
function longQuotient(head: number, tail: number, tailDigits: number, power: number): number {
  const shifted = head * POWERS[tailDigits]!;
  const high = shifted + tail;
  const low = tail - (high - shifted) + productError(head, POWERS[tailDigits]!);
  const first = POWERS[Math.min(power, EXACT_POWER)]!;
  const second = POWERS[Math.max(0, power - EXACT_POWER)]!;
  const divisor = first * second;
  const quotient = high / divisor;
  const remainder = high - quotient * divisor - productError(quotient, divisor) + low;
  const correction = (remainder - quotient * productError(first, second)) / divisor;
  const above = quotient + (correction + quotient * DOUBT);
  return above === quotient + (correction - quotient * DOUBT) ? above : NaN;
}

/** The digits from `start` to `end`, any sign or mark among them passed over, divided by 10^power. */
function longDecimal(bytes: Buffer, start: number, end: number, power: number): number {
  let head = 0;
  let tail = 0;
  let digits = 0;
  for (let at = start; at < end; at++) {
    const digit = bytes[at]! - ZERO;
    if (digit < 0 || (digit === 0 && digits === 0)) continue;
    if (digits++ < EXACT_DIGITS) head = head * 10 + digit;
    else tail = tail * 10 + digit;
  }
  if (digits > 2 * EXACT_DIGITS || power < 0 || power > 2 * EXACT_POWER) return NaN;
  return longQuotient(head, tail, Math.max(0, digits - EXACT_DIGITS), power);
}

/** Finishes a number that has an exponent or many digits. `target[index]` holds its digits as a signed whole number. */
function finishDecimal(
  bytes: Buffer,
  start: number,
  end: number,
  decimals: number,
  target: Float64Array,
  index: number,
): number {
  let at = end;
  let power = decimals;
  if ((bytes[at]! | LOWER_CASE) === LOWER_E) {
    const sign = bytes[++at]!;
    if (sign === MINUS || sign === PLUS) at++;
    const firstDigit = at;
    let exponent = 0;
    for (let digit; (digit = bytes[at]! - ZERO) >>> 0 < 10; at++) exponent = exponent * 10 + digit;
    if (at === firstDigit) return -1;
    power += sign === MINUS ? exponent : -exponent;
  }
  const whole = target[index]!;
  if (Math.abs(whole) < 2 ** 53 && Math.abs(power) <= EXACT_POWER) {
    target[index] = power < 0 ? whole * POWERS[-power]! : whole / POWERS[power]!;
    return at;
  }
  const size = longDecimal(bytes, start, end, power);
  if (Number.isNaN(size)) target[index] = Number(bytes.toString('latin1', start, at).replace(',', '.'));
  else target[index] = bytes[start] === MINUS ? -size : size;
  return at;
}

/**
 * Parses the number at `start` into `target[index]`, as the very double that `Number()` gives, and returns the position
 * after it, or -1 if there is none. Some byte that is no part of a number must follow it.
 *
 * Up to 15 digits, both the digits and the power of ten are exact, so one division rounds correctly (Clinger).
 */
export function parseDecimal(bytes: Buffer, start: number, mark: number, target: Float64Array, index: number): number {
  // Signs fall at random in measured data, so they are dealt with by arithmetic and not by a branch.
  const negative = +(bytes[start] === MINUS);
  const first = start + negative + +(bytes[start] === PLUS);
  let at = first;
  let whole = 0;
  let digit;
  while ((digit = bytes[at]! - ZERO) >>> 0 < 10) {
    whole = whole * 10 + digit;
    at++;
  }
  let digits = at - first;
  let decimals = 0;
  if (digit === mark - ZERO) {
    const fraction = ++at;
    while ((digit = bytes[at]! - ZERO) >>> 0 < 10) {
      whole = whole * 10 + digit;
      at++;
    }
    decimals = at - fraction;
    digits += decimals;
  }
  if (digits === 0) return -1;
  if (digits <= EXACT_DIGITS && ((digit + ZERO) | LOWER_CASE) !== LOWER_E) {
    target[index] = (whole / POWERS[decimals]!) * (1 - 2 * negative);
    return at;
  }
  target[index] = whole * (1 - 2 * negative);
  return finishDecimal(bytes, start, at, decimals, target, index);
}
