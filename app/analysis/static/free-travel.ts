import type { Samples } from '#app/recordings/recording.ts';
import { blocksOf } from '#app/recordings/samples.ts';
import type { LoadPath } from './load-path.ts';

/** Below this share of the load range, the ram may not yet touch the spring. */
const UNLOADED = 0.02;
/** A spring moves by about that same share while it is so lightly loaded. A free ram moves by more than this one. */
const FREE_TRAVEL = 0.05;

/** The deflection without the ram's travel before contact and after it lifts off, which says nothing of the rate. */
export function withoutFreeTravel({ start, peak }: LoadPath, load: Samples, deflection: Samples): Samples {
  const isUnloaded = (force: number): boolean => (force - start) / (peak - start) < UNLOADED;
  const spans = [false, true].map(() => ({ low: Infinity, high: -Infinity }));
  let index = 0;
  for (const forces of blocksOf(load)) {
    deflection.read(index, forces.length).forEach((value, offset) => {
      const span = spans[+isUnloaded(forces[offset]!)]!;
      if (value < span.low) span.low = value;
      if (value > span.high) span.high = value;
    });
    index += forces.length;
  }
  const [loaded, unloaded] = spans.map(({ low, high }) => high - low);
  if (!(unloaded! > FREE_TRAVEL * loaded!)) return deflection;
  return {
    length: deflection.length,
    read(from, count) {
      const forces = load.read(from, count);
      return deflection.read(from, count).map((value, offset) => (isUnloaded(forces[offset]!) ? NaN : value));
    },
  };
}
