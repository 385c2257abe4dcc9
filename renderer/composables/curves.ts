import { watch } from 'vue';
import type { GaugeCurves, GaugeKey } from '#app/analysis/curves.ts';
import type { CommandInput } from '#app/api/contract.ts';
import type { Test } from '#app/campaign/test.ts';
import { usePart } from './document.ts';
import { type Query, useQuery } from './query.ts';

type Question = CommandInput<'analysis.curves'>;

/**
 * The curves of some gauges, of the open test unless a key names another. They are asked for again whenever `wanted` is worked out
 * again, as after each analysis.
 */
export function useCurves(
  wanted: () => (Omit<GaugeKey, 'testId'> & Partial<GaugeKey>)[],
  withSpectra: () => boolean,
): Query<GaugeCurves[]> {
  const test = usePart<Test>(() => []).valid;
  let question: Question | null = null;
  const query = useQuery('analysis.curves', () => question);
  watch(
    [wanted, withSpectra],
    ([keys, isWithSpectra]) => {
      const edited = test.value && { ...test.value, typing: undefined };
      const gauges = keys.map((key) => ({ ...key, testId: key.testId ?? edited?.id }));
      question = edited && gauges.length > 0 ? { gauges, edited, withSpectra: isWithSpectra } : null;
      void query.refresh();
    },
    { immediate: true },
  );
  return query;
}
