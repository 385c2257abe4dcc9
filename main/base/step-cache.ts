import { deserialize, serialize } from 'node:v8';
import { LRUCache } from 'lru-cache';

const MOST_BYTES = 48 * 2 ** 20;

/** Where outputs outlast the program. It may lose any of them at any time. */
export interface StepStore {
  get(key: string): Uint8Array | undefined;
  put(key: string, bytes: Uint8Array): void;
}

/** The outputs of analysis steps by their inputs. When it is full, those used longest ago go first. */
export class StepCache {
  readonly store: StepStore | undefined;
  private readonly entries: LRUCache<string, { output: unknown }>;

  constructor({ store, capacity = MOST_BYTES }: { store?: StepStore; capacity?: number } = {}) {
    this.entries = new LRUCache({ maxSize: capacity });
    this.store = store;
  }

  /** An output that does not last, such as that of a growing recording, stays out of the store. */
  async remember(key: string, compute: () => Promise<unknown>, lasts = true): Promise<unknown> {
    const known = this.entries.get(key);
    if (known) return known.output;
    const stored = lasts ? this.store?.get(key) : undefined;
    const output: unknown = stored ? deserialize(stored) : await compute();
    const bytes = stored ?? serialize(output);
    if (lasts && !stored) this.store?.put(key, bytes);
    this.entries.set(key, { output }, { size: key.length + bytes.length });
    return output;
  }
}
