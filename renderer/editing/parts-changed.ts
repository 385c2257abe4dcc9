import type { Edit } from '#app/editing/merge.ts';
import { sameContent } from '#app/springs/same-content.ts';
import { inWords, listed } from '#app/text/words.ts';

/** Where a key is not the word on the screen. */
const NAMES: Record<string, string> = {
  accepted: 'accepted doubts',
  fatigue: 'fatigue settings',
  materialId: 'material',
  plannedRuns: 'runs',
  setup: 'set-up',
  snCurves: 'S-N curves',
  typing: 'typed readings',
};

/** `the gauges, runs`. An edit may be on another tab, so undoing it says where it was. */
export function partsChanged({ before, after }: Edit<object>): string | undefined {
  if (Array.isArray(before)) return undefined;
  const keys = Object.keys({ ...before, ...after }).filter(
    (key) => !sameContent(Reflect.get(before, key), Reflect.get(after, key)),
  );
  return `the ${listed([...new Set(keys.map((key) => NAMES[key] ?? inWords(key)))])}`;
}
