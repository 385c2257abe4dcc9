import type { Samples } from '#app/recordings/recording.ts';
import { roomFor } from '#app/recordings/samples.ts';

const SHORTEST_PAGE = 65_536;

/** Changes `values`, which begin at sample `offset`, in place. Those outside `start` to `end` are only neighbours. */
type PageTransform = (values: Float64Array, start: number, end: number, offset: number) => void;

/**
 * Lazily applies a transform whose every output depends on no more than `margin` samples on each side. It works on
 * fixed pages, so a sample has the same value in whatever pieces the channel is read.
 */
export function pagedSamples(source: Samples, margin: number, transform: PageTransform): Samples {
  const pageLength = SHORTEST_PAGE * Math.max(1, Math.ceil((2 * margin) / SHORTEST_PAGE));
  const recent = new Map<number, { values: Float64Array; room: Float64Array | undefined }>();

  const compute = (page: number, room: Float64Array | undefined): Float64Array => {
    const before = Math.min(margin, page * pageLength);
    const values = source.read(page * pageLength - before, before + pageLength + margin, room);
    const end = Math.min(values.length, before + pageLength);
    transform(values, before, end, page * pageLength - before);
    return values.subarray(before, end);
  };
  const pageAt = (page: number): Float64Array => {
    if (recent.has(page)) return recent.get(page)!.values;
    // A reader with margins of its own goes back to the pages on either side.
    const far = [...recent].filter(([held]) => Math.abs(held - page) > 1);
    for (const [held] of far) recent.delete(held);
    const room = far[0]?.[1].room ?? (source.length > pageLength ? roomFor(pageLength + 2 * margin) : undefined);
    return recent.set(page, { values: compute(page, room), room }).get(page)!.values;
  };

  return {
    length: source.length,
    read(start, count, room) {
      const length = Math.max(0, Math.min(count, source.length - start));
      const values = room && room.length >= length ? room.subarray(0, length) : new Float64Array(length);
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
