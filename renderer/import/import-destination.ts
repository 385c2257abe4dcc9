import { computed, shallowRef, watch, type ComputedRef, type ShallowRef } from 'vue';
import type { Destination } from '#app/api/import.ts';
import type { TestSummary } from '#app/api/tests.ts';
import type { Gauge } from '#app/gauges/gauge.ts';
import { useQuery } from '#renderer/composables/query.ts';

export const NEW_TEST = '';

export interface DestinationForm {
  testId?: string;
  title?: string;
  springId?: string;
  layoutFrom?: string;
}

export interface ImportDestination {
  form: ShallowRef<DestinationForm>;
  tests: ComputedRef<TestSummary[]>;
  gauges: ComputedRef<Gauge[]>;
  /** Undefined while the form is incomplete, or its gauges are not yet known. */
  destination: ComputedRef<Destination | undefined>;
}

/** The test that the runs go to: the one asked for, else the newest, else a new one. */
export function useImportDestination(testId: string | undefined): ImportDestination {
  const form = shallowRef<DestinationForm>({ testId });
  const list = useQuery('tests.list', () => ({}), { tables: ['tests'] });
  const layoutId = computed(() => form.value.testId || form.value.layoutFrom);
  const layout = useQuery('tests.get', () => (layoutId.value ? { id: layoutId.value } : null), { tables: ['tests'] });

  watch(list.data, (tests = []) => {
    form.value = { ...form.value, testId: form.value.testId ?? tests[0]?.id ?? NEW_TEST };
  });

  const destination = computed(() => {
    const { testId, title, springId, layoutFrom } = form.value;
    if (testId === undefined || layout.data.value?.id !== layoutId.value) return undefined;
    if (testId !== NEW_TEST) return { testId };
    return title?.trim() && springId ? { title, springId, layoutFrom } : undefined;
  });
  return {
    form,
    tests: computed(() => list.data.value ?? []),
    gauges: computed(() => layout.data.value?.gauges ?? []),
    destination,
  };
}
