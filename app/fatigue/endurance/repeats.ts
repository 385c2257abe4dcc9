import { sum } from 'd3-array';

const IN_A_ROW = 4;
const MOST_KEPT = 8192;
/** Readings that come more often than this, or again so soon, are those of a signal without noise. */
const [MOST_TIMES, NEAREST] = [3, 20];

/** Counts the cycles whose every sample has been there before, as in a file that holds one recording twice. */
export class Repeats {
  private readonly seen = new Map<number, { cycle: number; times: number }>();
  private readonly recent: number[] = [];
  /** One stretch of cycles in this many is kept, chosen by its own signature, so memory stays fixed. */
  private stride = 1;
  private isNoiseless = false;

  add(cycle: number, signature: number): void {
    const { recent, seen } = this;
    if (recent.push(signature) > IN_A_ROW) recent.shift();
    if (this.isNoiseless || recent.length < IN_A_ROW) return;
    const mixed = Math.abs(recent.reduce((total, each) => Math.E * total + each));
    // Without the last digits, which depend on the blocks in which the samples were summed.
    const key = Math.round(mixed * 2 ** (42 - Math.floor(Math.log2(mixed)))) || 0;
    if (key % this.stride > 0) return;
    const first = seen.get(key);
    if (first) this.isNoiseless = ++first.times > MOST_TIMES || cycle - first.cycle < NEAREST;
    else if (seen.set(key, { cycle, times: 1 }).size > MOST_KEPT) {
      this.stride *= 2;
      for (const each of seen.keys()) if (each % this.stride > 0) seen.delete(each);
    }
  }

  /** Exact to a few cycles in a short history, and to about 2 % in a long one. */
  get cycles(): number {
    const found = sum(this.seen.values(), ({ times }) => times - 1);
    return this.isNoiseless || found < NEAREST / 2 ? 0 : found * this.stride + IN_A_ROW;
  }
}
