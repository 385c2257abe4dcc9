import { serialize } from 'node:v8';

const MOST_BYTES = 48 * 2 ** 20;

/** The outputs of analysis steps by their inputs. When it is full, those used longest ago go first. */
export class StepCache {
  private readonly entries = new Map<string, { output: unknown; bytes: number }>();
  private readonly capacity: number;
  private bytes = 0;

  constructor(capacity = MOST_BYTES) {
    this.capacity = capacity;
  }

  async remember(key: string, compute: () => Promise<unknown>): Promise<unknown> {
    const known = this.entries.get(key);
    const output = known ? known.output : await compute();
    this.forget(key);
    const bytes = known?.bytes ?? key.length + serialize(output).length;
    this.entries.set(key, { output, bytes });
    this.bytes += bytes;
    for (const oldest of this.entries.keys()) {
      if (this.bytes <= this.capacity) break;
      this.forget(oldest);
    }
    return output;
  }

  private forget(key: string): void {
    this.bytes -= this.entries.get(key)?.bytes ?? 0;
    this.entries.delete(key);
  }
}
