import { computed, type ComputedRef, onScopeDispose, type Ref, shallowReactive, watch } from 'vue';
import type { ListedVerdict, TestSummary } from '#app/api/tests.ts';
import { useQuery } from '#renderer/composables/query.ts';
import { client } from '#renderer/host/api.ts';

export interface ListedTests {
  tests: ComputedRef<TestSummary[] | undefined>;
  error: Ref<string | undefined>;
}

/** All tests at once. The verdicts that are not known yet follow, one test at a time, while the list is open. */
export function useListedTests(): ListedTests {
  const { data, error } = useQuery('tests.list', () => ({}), { tables: ['tests'] });
  const judged = shallowReactive(new Map<string, ListedVerdict>());
  let stop = (): void => undefined;

  async function judge(tests: readonly TestSummary[] = []): Promise<void> {
    stop();
    judged.clear();
    const controller = new AbortController();
    stop = () => controller.abort();
    for (const { id } of tests.filter(({ verdict }) => !verdict)) {
      const running = client.start('tests.judge', { id });
      controller.signal.addEventListener('abort', running.cancel);
      // The test itself says why, when it is opened.
      const verdict = await running.result.catch((): ListedVerdict => ({ name: 'Not analysed', tone: 'warning' }));
      if (controller.signal.aborted) return;
      judged.set(id, verdict);
    }
  }

  watch(data, (tests) => judge(tests));
  onScopeDispose(() => stop());
  const tests = computed(() =>
    data.value?.map((test) => ({ ...test, verdict: test.verdict ?? judged.get(test.id) ?? null })),
  );
  return { tests, error };
}
