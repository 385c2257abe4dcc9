import { CLOSED, dropClosed, findInnermost } from './innermost-cycles.ts';
import { ReversalFinder } from './reversals.ts';
import type { ResidueRule } from '#app/fatigue/settings.ts';

const closesResidue: Record<ResidueRule, boolean> = { half: false, repeat: true };

/** Small enough for the working arrays to stay in the processor's cache. */
const BATCH = 1024;

/** Each sweep for innermost cycles removes about two thirds of the reversals of noise. */
const SWEEPS = 3;

/** Cycles in columns, of which the first `length` entries hold. The arrays are reused after the sink returns. */
export interface Cycles {
  length: number;
  /** What each of them counts for: 1, or 0.5 in the residue. */
  weight: number;
  /** The two reversals in order of time, and their sample numbers. */
  readonly from: Float64Array;
  readonly to: Float64Array;
  readonly fromPosition: Float64Array;
  readonly toPosition: Float64Array;
}

export interface CountingRules {
  residue?: ResidueRule;
  /** Cycles of a smaller range are dropped. */
  gate?: number;
}

function doubled(values: Float64Array): Float64Array<ArrayBuffer> {
  const larger = new Float64Array(2 * values.length);
  larger.set(values);
  return larger;
}

/**
 * Streaming rainflow counting on exact values. The four-point rule closes the same cycles as the three-point rule of
 * ASTM E1049 and leaves the rest as a residue. Only the reversals that are still open are kept. Any split into blocks
 * gives the same cycles, though not in the same order.
 */
export class RainflowCounter {
  private readonly sink: (cycles: Readonly<Cycles>) => void;
  private readonly residue: ResidueRule;
  private readonly gate: number;
  private readonly reversals = new ReversalFinder(BATCH);
  private readonly cycles: Cycles = {
    length: 0,
    weight: 1,
    from: new Float64Array(BATCH),
    to: new Float64Array(BATCH),
    fromPosition: new Float64Array(BATCH),
    toPosition: new Float64Array(BATCH),
  };
  private readonly innermost = new Int32Array(BATCH);
  private open = new Float64Array(2 * BATCH);
  private openPositions = new Float64Array(2 * BATCH);
  private depth = 0;

  constructor(sink: (cycles: Readonly<Cycles>) => void, { residue = 'half', gate = 0 }: CountingRules = {}) {
    this.sink = sink;
    this.residue = residue;
    this.gate = gate;
  }

  /** Samples skipped so far. */
  get missing(): number {
    return this.reversals.missing;
  }

  add(samples: Float64Array): void {
    const { reversals } = this;
    for (let start = 0; start < samples.length; start += BATCH) {
      let count = reversals.scan(samples.subarray(start, start + BATCH));
      for (let sweep = 0; sweep < SWEEPS; sweep++)
        count = this.closeInnermost(reversals.values, reversals.positions, count);
      this.closeCycles(reversals.values, reversals.positions, count);
    }
  }

  /** Counts the residue. Call it once, after the last samples. */
  finish(): void {
    const { reversals } = this;
    this.closeCycles(reversals.values, reversals.positions, reversals.finish());
    if (closesResidue[this.residue]) this.closeResidue();
    else this.halveResidue();
    this.flush();
  }

  /** Takes out most cycles before the stack sees them, and returns how many reversals are left. */
  private closeInnermost(values: Float64Array, positions: Float64Array, count: number): number {
    const { innermost, cycles, gate } = this;
    const { from, to, fromPosition, toPosition } = cycles;
    const found = findInnermost(values, count, innermost);
    if (cycles.length + found >= BATCH) this.flush();
    let length = cycles.length | 0;
    for (let cycle = 0; cycle < found; cycle++) {
      const index = innermost[cycle]!;
      const first = (from[length] = values[index]!);
      const second = (to[length] = values[(index + 1) | 0]!);
      fromPosition[length] = positions[index]!;
      toPosition[length] = positions[(index + 1) | 0]!;
      length = (length + +(Math.abs(second - first) >= gate)) | 0;
      positions[index] = positions[(index + 1) | 0] = CLOSED;
    }
    cycles.length = length;
    return dropClosed(values, positions, count);
  }

  private closeCycles(values: Float64Array, positions: Float64Array, count: number): void {
    while (this.depth + count > this.open.length) {
      this.open = doubled(this.open);
      this.openPositions = doubled(this.openPositions);
    }
    const { open, openPositions } = this;
    let { depth } = this;
    for (let index = 0; index < count; index++) {
      const next = values[index]!;
      while (depth >= 3) {
        const from = open[depth - 2]!;
        const to = open[depth - 1]!;
        const range = Math.abs(to - from);
        if (range > Math.abs(next - to) || range > Math.abs(from - open[depth - 3]!)) break;
        depth -= 2;
        this.emit(from, to, openPositions[depth]!, openPositions[depth + 1]!);
      }
      open[depth] = next;
      openPositions[depth++] = positions[index]!;
    }
    this.depth = depth;
  }

  private halveResidue(): void {
    const { open, openPositions } = this;
    this.flush();
    this.cycles.weight = 0.5;
    for (let index = 1; index < this.depth; index++) {
      this.emit(open[index - 1]!, open[index]!, openPositions[index - 1]!, openPositions[index]!);
    }
  }

  /** The residue followed by itself closes exactly the cycles that each repeat of the record would add. */
  private closeResidue(): void {
    const { depth } = this;
    const twice = Float64Array.from({ length: 2 * depth }, (_, index) => this.open[index % depth]!);
    const original = this.openPositions.slice(0, depth);
    const joined = new ReversalFinder(2 * depth + 1);
    const close = (count: number): void => {
      const positions = joined.positions.subarray(0, count).map((position) => original[position % depth]!);
      this.closeCycles(joined.values, positions, count);
    };
    this.depth = 0;
    close(joined.scan(twice));
    close(joined.finish());
  }

  private emit(from: number, to: number, fromPosition: number, toPosition: number): void {
    if (Math.abs(to - from) < this.gate) return;
    const { cycles } = this;
    const index = cycles.length++;
    cycles.from[index] = from;
    cycles.to[index] = to;
    cycles.fromPosition[index] = fromPosition;
    cycles.toPosition[index] = toPosition;
    if (cycles.length === BATCH) this.flush();
  }

  private flush(): void {
    this.sink(this.cycles);
    this.cycles.length = 0;
  }
}
