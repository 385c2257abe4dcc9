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

const SIGNS = memory.data<f64>([1, -1]);

// V8 builds a constant vector again at each use, which takes longer than loading it.
const ZEROS = memory.data<u32>([0x30303030, 0x30303030, 0x30303030, 0x30303030]);
const TENS = memory.data<u32>([0x0a0a0a0a, 0x0a0a0a0a, 0x0a0a0a0a, 0x0a0a0a0a]);
const PAIR_WEIGHTS = memory.data<u8>([1, 10, 1, 10, 1, 10, 1, 10, 1, 10, 1, 10, 1, 10, 1, 10]);
const FOUR_WEIGHTS = memory.data<u16>([100, 1, 100, 1, 100, 1, 100, 1]);
const EIGHT_WEIGHTS = memory.data<u16>([10_000, 1, 10_000, 1, 0, 0, 0, 0]);

/** For each length of a number and each place of its mark: which characters to take, to have its digits at the right. */
const LINE_UPS = memory.data(16 * 16 * 16, 16);
for (let shape = 0; shape < 16 * 16; shape++) {
  const length = shape >> 4;
  const markAt = shape & 15;
  for (let lane = 0; lane < 16; lane++) {
    const place = length - 16 + lane;
    store<i8>(LINE_UPS + 16 * shape + lane, markAt < length && place <= markAt ? place - 1 : place);
  }
}

/** The whole number that 16 digits spell. */
function wholeOf(digits: v128): f64 {
  const pairs = i16x8.shr_u(i16x8.mul(digits, v128.load(PAIR_WEIGHTS)), 8);
  const fours = i32x4.dot_i16x8_s(pairs, v128.load(FOUR_WEIGHTS));
  const eights = i32x4.dot_i16x8_s(i16x8.narrow_i32x4_u(fours, fours), v128.load(EIGHT_WEIGHTS));
  const both = i64x2.extract_lane(eights, 0);
  return <f64>((both & 0xffffffff) * 100_000_000 + (both >>> 32));
}

/**
 * Stores the number at `start`, if it has under 16 characters before its exponent and one operation rounds it correctly.
 * Returns the position after it, or 0.
 */
function scanNumber(start: usize, mark: u32, target: usize): usize {
  const digits = i8x16.sub(v128.load(start), v128.load(ZEROS));
  const isOther = i8x16.ge_u(digits, v128.load(TENS));
  const sign = <u32>load<u8>(start);
  const signs = i32(((sign - PLUS) & ~(MINUS - PLUS)) === 0);
  const others = (i8x16.bitmask(isOther) ^ signs) | 0x30000;
  const markAt = ctz(others);
  let length = markAt;
  let power = 0;
  if (<u32>load<u8>(start + markAt) === mark) {
    length = ctz(others & (others - 1));
    power = length - markAt - 1;
  }
  if (length > 15) return 0;
  if (markAt + power === signs) return 0;
  const lineUp = v128.load(16 * (16 * length + markAt), LINE_UPS);
  const size = inline.always(wholeOf(i8x16.swizzle(v128.andnot(digits, isOther), lineUp)));
  const whole = size * load<f64>(8 * i32(sign === MINUS), SIGNS);
  let at = start + length;
  if (((<u32>load<u8>(at)) | LOWER_CASE) !== LOWER_E) {
    store<f64>(target, whole / load<f64>(8 * power, POWERS));
    return at;
  }
  const exponentSign = <u32>load<u8>(++at);
  if (exponentSign === MINUS || exponentSign === PLUS) at++;
  const firstDigit = at;
  let exponent = 0;
  for (; at < firstDigit + 4 && <u32>load<u8>(at) - ZERO < 10; at++)
    exponent = 10 * exponent + <u32>load<u8>(at) - ZERO;
  power += exponentSign === MINUS ? exponent : -exponent;
  if (at === firstDigit || abs(power) > EXACT_POWER) return 0;
  const scale = load<f64>(8 * abs(power), POWERS);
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
