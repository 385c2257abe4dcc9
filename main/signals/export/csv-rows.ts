const PIECE_BYTES = 2 ** 19;
/** Of a number and its comma. */
const LONGEST_CELL = 32;
const MOST_WHOLE = 2 ** 31 - 1;
/** Below this, JavaScript spells a number with an exponent. */
const LEAST_PLAIN = 1e-6;
const POWERS = Float64Array.from({ length: 16 }, (_, power) => 10 ** power);
const ZERO = 0x30;
const POINT = 0x2e;
const MINUS = 0x2d;
const COMMA = 0x2c;
const RETURN = 0x0d;
const LINE_FEED = 0x0a;

/** Rows of numbers as bytes. Each is spelled as `String` does, which takes five times as long for a reading of few digits. */
export class CsvRows {
  private readonly size: number;
  /** By column: the most that its numbers have needed so far. */
  private readonly decimals: Uint8Array;
  private bytes: Buffer;
  private at = 0;
  private column = 0;

  constructor(columns: number) {
    this.size = PIECE_BYTES + LONGEST_CELL * (columns + 1);
    this.decimals = new Uint8Array(columns);
    this.bytes = Buffer.allocUnsafe(this.size);
  }

  get isFull(): boolean {
    return this.at >= PIECE_BYTES;
  }

  /** NaN leaves it empty. */
  cell(value: number): void {
    const column = this.column++;
    if (column > 0) this.bytes[this.at++] = COMMA;
    if (Number.isNaN(value)) return;
    const size = Math.abs(value);
    for (let decimals = this.decimals[column]!; size >= LEAST_PLAIN; decimals++) {
      const whole = Math.floor(size * POWERS[decimals]! + 0.5);
      if (!(whole <= MOST_WHOLE)) break;
      if (whole / POWERS[decimals]! !== size) continue;
      this.decimals[column] = decimals;
      return this.spell(value < 0, whole | 0, decimals);
    }
    this.at += this.bytes.write(String(value), this.at, 'latin1');
  }

  endRow(): void {
    this.bytes[this.at++] = RETURN;
    this.bytes[this.at++] = LINE_FEED;
    this.column = 0;
  }

  /** The rows so far. */
  take(): Buffer {
    const piece = this.bytes.subarray(0, this.at);
    [this.bytes, this.at] = [Buffer.allocUnsafe(this.size), 0];
    return piece;
  }

  private spell(isNegative: boolean, whole: number, decimals: number): void {
    const { bytes } = this;
    bytes[this.at] = MINUS;
    let digits = decimals + 1;
    while (whole >= POWERS[digits]!) digits++;
    const point = this.at + +isNegative + digits - decimals;
    let rest = whole;
    for (let at = point + decimals; at >= point + decimals - digits; at--) {
      if (at === point) continue;
      const tens = (rest / 10) | 0;
      bytes[at] = ZERO + rest - 10 * tens;
      rest = tens;
    }
    bytes[point] = POINT;
    let end = point + decimals;
    while (bytes[end] === ZERO) end--;
    this.at = end === point ? point : end + 1;
  }
}
