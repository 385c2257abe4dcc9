import { computed, type ComputedRef, shallowRef, type ShallowRef, watch } from 'vue';
import type { Destination } from '#app/api/import.ts';
import type { TestSummary } from '#app/api/tests.ts';
import { recordedGauges } from '#app/campaign/calculated.ts';
import { awaitedRuns } from '#app/campaign/repeat-test.ts';
import type { RunSettings } from '#app/campaign/run.ts';
import { modulusSchema, USUAL_MODULUS } from '#app/campaign/test.ts';
import type { Gauge } from '#app/gauges/gauge.ts';
import type { IssuedReport } from '#app/attachments/issued-report.ts';
import { useQuery } from '#renderer/composables/query.ts';

export const NEW_TEST = '';

export interface DestinationForm {
  testId?: string;
  title?: string;
  springId?: string;
  /** Of a test without a spring. */
  modulus?: number;
  layoutFrom?: string;
}

export interface ImportDestination {
  form: ShallowRef<DestinationForm>;
  tests: ComputedRef<TestSummary[]>;
  gauges: ComputedRef<Gauge[]>;
  /** The set-ups that a repeated test waits for. */
  awaited: ComputedRef<RunSettings[]>;
  /** The latest report of the chosen test, if one has been issued. */
  report: ComputedRef<IssuedReport | undefined>;
  /** Asks for the test again, which an import has changed. */
  refresh(): Promise<void>;
  /** Undefined while the form is incomplete, or its gauges are not yet known. */
  destination: ComputedRef<Destination | undefined>;
}

/** The test that the runs go to: the one asked for, else the open one if its report has not been issued, else a new one. */
export function useImportDestination(asked: string | undefined, open: string | undefined): ImportDestination {
  const form = shallowRef<DestinationForm>({ testId: asked ?? (open ? undefined : NEW_TEST), modulus: USUAL_MODULUS });
  const list = useQuery('tests.list', () => ({}), { tables: ['tests'] });
  const layoutId = computed(() => form.value.testId || form.value.layoutFrom);
  const layout = useQuery('tests.get', () => (layoutId.value ? { id: layoutId.value } : null), { tables: ['tests'] });

  const chosen = computed(() => form.value.testId ?? open);
  const issued = useQuery('report.issued', () => (chosen.value ? { testId: chosen.value } : null)).data;
  watch(
    issued,
    (reports) =>
      (form.value = { ...form.value, testId: form.value.testId ?? (reports?.length === 0 ? open : NEW_TEST) }),
  );

  const destination = computed(() => {
    const { testId, title, springId, modulus, layoutFrom } = form.value;
    if (testId === undefined || layout.data.value?.id !== layoutId.value) return undefined;
    if (testId !== NEW_TEST) return { testId };
    if (!title?.trim()) return undefined;
    if (springId) return { title, springId, layoutFrom };
    return modulusSchema.safeParse(modulus).success ? { title, modulus, layoutFrom } : undefined;
  });
  return {
    form,
    tests: computed(() => list.data.value ?? []),
    gauges: computed(() => (layout.data.value ? recordedGauges(layout.data.value) : [])),
    awaited: computed(() => (form.value.testId && layout.data.value ? awaitedRuns(layout.data.value) : [])),
    destination,
    report: computed(() => issued.value?.[0]),
    refresh: layout.refresh,
  };
}
