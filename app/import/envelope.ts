import { summarise } from '#app/recordings/summary.ts';

/** A whole channel in a few hundred pairs of least and greatest values, so that no spike is hidden. */
export interface Envelope {
  /** Samples to each pair. */
  span: number;
  least: number[];
  most: number[];
}

const MOST_PAIRS = 800;

const halved = (values: readonly number[], pick: (a: number, b: number) => number): number[] =>
  Array.from({ length: values.length / 2 }, (_, at) => pick(values[2 * at]!, values[2 * at + 1]!));

/** Builds the envelope of a channel of unknown length, doubling the span whenever the pairs run out. */
export class EnvelopeBuilder {
  readonly envelope: Envelope = { span: 1, least: [], most: [] };
  private room = 0;

  push(values: Float64Array): void {
    const { envelope } = this;
    for (let start = 0; start < values.length;) {
      if (this.room === 0) this.addPair();
      const end = Math.min(values.length, start + this.room);
      const { min, max } = summarise(values.subarray(start, end));
      const last = envelope.least.length - 1;
      envelope.least[last] = Math.min(envelope.least[last]!, min);
      envelope.most[last] = Math.max(envelope.most[last]!, max);
      this.room -= end - start;
      start = end;
    }
  }

  private addPair(): void {
    const { envelope } = this;
    if (envelope.least.length === MOST_PAIRS) {
      envelope.least = halved(envelope.least, Math.min);
      envelope.most = halved(envelope.most, Math.max);
      envelope.span *= 2;
    }
    envelope.least.push(Infinity);
    envelope.most.push(-Infinity);
    this.room = envelope.span;
  }
}
