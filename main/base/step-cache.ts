import { serialize } from 'node:v8';
import { LRUCache } from 'lru-cache';

const MOST_BYTES = 48 * 2 ** 20;

/** The outputs of analysis steps by their inputs. When it is full, those used longest ago go first. */
export class StepCache {
  private readonly entries: LRUCache<string, { output: unknown }>;

  constructor(capacity = MOST_BYTES) {
    this.entries = new LRUCache({
      maxSize: capacity,
      sizeCalculation: (entry, key) => key.length + serialize(entry).length,
    });
  }

  async remember(key: string, compute: () => Promise<unknown>): Promise<unknown> {
    const known = this.entries.get(key);
    if (known) return known.output;
    const output = await compute();
    this.entries.set(key, { output });
    return output;
  }
}
