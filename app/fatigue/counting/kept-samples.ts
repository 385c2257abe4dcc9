import { bisectRight, cumsum } from 'd3-array';
import type { Samples } from '#app/recordings/recording.ts';

const PAGE = 8192;

/** A choice of a run's samples, at one bit for each, so that a run far larger than memory can be cut down. */
export class KeptSamples {
  private readonly bits: Uint8Array;
  private readonly pageCounts: Uint32Array;
  count = 0;

  constructor(length: number) {
    this.bits = new Uint8Array(Math.ceil(length / 8));
    this.pageCounts = new Uint32Array(Math.ceil(length / PAGE));
  }

  has(index: number): boolean {
    return (this.bits[Math.floor(index / 8)]! & (1 << (index & 7))) !== 0;
  }

  add(index: number): void {
    if (this.has(index)) return;
    this.bits[Math.floor(index / 8)]! |= 1 << (index & 7);
    this.pageCounts[Math.floor(index / PAGE)]!++;
    this.count++;
  }

  /** The kept samples of one channel, read from it as they are asked for. */
  of(samples: Samples): Samples {
    const ends = cumsum(this.pageCounts);
    const read = (start: number, count: number): Float64Array => {
      const kept = new Float64Array(Math.max(0, Math.min(count, this.count - start)));
      let page = bisectRight(ends, start);
      for (let place = (ends[page - 1] ?? 0) - start; place < kept.length && page < ends.length; page++) {
        if (this.pageCounts[page] === 0) continue;
        const values = samples.read(page * PAGE, PAGE);
        for (let index = 0; index < values.length && place < kept.length; index++) {
          if (this.has(page * PAGE + index) && place++ >= 0) kept[place - 1] = values[index]!;
        }
      }
      return kept;
    };
    return { length: this.count, read };
  }
}
