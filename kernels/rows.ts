const LINE_FEED: u32 = 0x0a;
const RETURN: u32 = 0x0d;
const PLUS: u32 = 0x2b;
const MINUS: u32 = 0x2d;
const ZERO: u32 = 0x30;
const LOWER_E: u32 = 0x65;
const LOWER_CASE: u32 = 0x20;

/** Powers of ten are exact in a double up to this one. */
const EXACT_POWER = 22;
const POWERS = memory.data<f64>([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
  1e21, 1e22,
]);

/** The whole number that the digits from `first` to `end` spell, passing over the mark at `markAt`. There are at most 15. */
function wholeOf(digits: v128, first: i32, markAt: i32, end: i32): f64 {
  const lanes = i8x16(-16, -15, -14, -13, -12, -11, -10, -9, -8, -7, -6, -5, -4, -3, -2, -1);
  const fromEnd = i8x16.add(lanes, i8x16.splat(<i8>end));
  const places = i8x16.add(fromEnd, i8x16.le_s(fromEnd, i8x16.splat(<i8>markAt)));
  const ranged = i8x16.swizzle(digits, v128.or(places, i8x16.lt_s(places, i8x16.splat(<i8>first))));
  const pairs = i16x8.shr_u(i16x8.mul(ranged, i16x8.splat(10 * 256 + 1)), 8);
  const fours = i32x4.dot_i16x8_s(pairs, i16x8(100, 1, 100, 1, 100, 1, 100, 1));
  const eights = i32x4.dot_i16x8_s(i16x8.narrow_i32x4_u(fours, fours), i16x8(10_000, 1, 10_000, 1, 0, 0, 0, 0));
  return <f64>(<i64>i32x4.extract_lane(eights, 0) * 100_000_000 + <i64>i32x4.extract_lane(eights, 1));
}

/**
 * Stores the number at `start`, if it has under 16 characters before its exponent and one operation rounds it correctly.
 * Returns the position after it, or 0.
 */
function scanNumber(start: usize, mark: u32, target: usize): usize {
  const digits = i8x16.sub(v128.load(start), i8x16.splat(<i8>ZERO));
  const sign = <u32>load<u8>(start);
  const first = i32(sign === MINUS) | i32(sign === PLUS);
  const others = (i8x16.bitmask(i8x16.gt_u(digits, i8x16.splat(9))) & ~first) | 0x30000;
  let end = ctz(others);
  let markAt = -1;
  if (<u32>load<u8>(start + end) === mark) {
    markAt = end;
    end = ctz(others & (others - 1));
  }
  if (end > 15 || end - first - i32(markAt >= 0) === 0) return 0;
  const whole = inline.always(wholeOf(digits, first, markAt, end)) * <f64>(1 - 2 * i32(sign === MINUS));
  let power = markAt < 0 ? 0 : end - markAt - 1;
  let at = start + end;
  if (((<u32>load<u8>(at)) | LOWER_CASE) === LOWER_E) {
    const exponentSign = <u32>load<u8>(++at);
    if (exponentSign === MINUS || exponentSign === PLUS) at++;
    const firstDigit = at;
    let exponent = 0;
    for (; at < firstDigit + 4 && <u32>load<u8>(at) - ZERO < 10; at++)
      exponent = 10 * exponent + <u32>load<u8>(at) - ZERO;
    power += exponentSign === MINUS ? exponent : -exponent;
    if (at === firstDigit || abs(power) > EXACT_POWER) return 0;
  }
  const scale = load<f64>(POWERS + 8 * abs(power));
  store<f64>(target, power < 0 ? whole * scale : whole / scale);
  return at;
}

/**
 * Reads up to `most` rows of `columns` bare numbers into `target`, where a column takes `stride` doubles. It stops at any
 * other row. Returns their count, and stores at `ends` where each of them ends, from the start of the text. The text
 * ends in 16 zero bytes.
 */
export function scanRows(
  text: usize,
  separator: u32,
  mark: u32,
  columns: i32,
  most: i32,
  target: usize,
  stride: usize,
  ends: usize,
): i32 {
  let at = text;
  for (let row = 0; row < most; row++) {
    let cell = target + 8 * row;
    for (let column = 1; ; column++, cell += 8 * stride) {
      at = inline.always(scanNumber(at, mark, cell));
      if (at === 0) return row;
      if (column === columns) break;
      if (<u32>load<u8>(at++) !== separator) return row;
    }
    if (<u32>load<u8>(at) === RETURN) at++;
    if (<u32>load<u8>(at++) !== LINE_FEED) return row;
    store<u32>(ends + 4 * row, at - text);
  }
  return most;
}
