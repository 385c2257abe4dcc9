import type { Samples } from '#app/recordings/recording.ts';

const SHORTEST_PAGE = 65_536;

/** Changes `values`, which begin at sample `offset`, in place. Those outside `start` to `end` are only neighbours. */
type PageTransform = (values: Float64Array, start: number, end: number, offset: number) => void;

/**
 * Lazily applies a transform whose every output depends on no more than `margin` samples on each side. It works on
 * fixed pages, so a sample has the same value in whatever pieces the channel is read.
 */
export function pagedSamples(source: Samples, margin: number, transform: PageTransform): Samples {
  const pageLength = SHORTEST_PAGE * Math.max(1, Math.ceil((2 * margin) / SHORTEST_PAGE));
  const recent = new Map<number, Float64Array>();

  const compute = (page: number): Float64Array => {
    const before = Math.min(margin, page * pageLength);
    const values = source.read(page * pageLength - before, before + pageLength + margin);
    const end = Math.min(values.length, before + pageLength);
    transform(values, before, end, page * pageLength - before);
    return values.subarray(before, end);
  };
  const pageAt = (page: number): Float64Array => {
    // A reader with margins of its own goes back to the pages on either side.
    for (const held of recent.keys()) if (Math.abs(held - page) > 1) recent.delete(held);
    if (!recent.has(page)) recent.set(page, compute(page));
    return recent.get(page)!;
  };

  return {
    length: source.length,
    read(start, count) {
      const values = new Float64Array(Math.max(0, Math.min(count, source.length - start)));
      for (let done = 0; done < values.length;) {
        const offset = (start + done) % pageLength;
        const part = pageAt(Math.floor((start + done) / pageLength)).subarray(offset, offset + values.length - done);
        values.set(part, done);
        done += part.length;
      }
      return values;
    },
  };
}
