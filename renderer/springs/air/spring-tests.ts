import { computedAsync } from '@vueuse/core';
import type { Ref } from 'vue';
import type { TestSummary } from '#app/api/tests.ts';
import type { AnalysedTest } from '#app/views/air/test-points.ts';
import { showError } from '#renderer/composables/notices.ts';
import { useQuery } from '#renderer/composables/query.ts';
import { call } from '#renderer/host/api.ts';

export type SpringTest = TestSummary & AnalysedTest;

/** The spring's tests that have runs, analysed, and kept up to date. */
export function useSpringTests(springId: () => string): Ref<SpringTest[]> {
  const { data } = useQuery('tests.list', () => ({ springId: springId() }), { tables: ['tests'] });
  const analysed = async (test: TestSummary): Promise<SpringTest> => ({
    ...test,
    analysis: await call('analysis.figures', { testId: test.id }),
  });
  return computedAsync(() => Promise.all((data.value ?? []).filter(({ runs }) => runs > 0).map(analysed)), [], {
    onError: showError,
  });
}
