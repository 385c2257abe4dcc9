import { computed, watch, type ComputedRef, type Ref } from 'vue';
import type { CommandInput } from '#app/api/contract.ts';
import type { Span } from '#app/presentation/plot.ts';
import { withDetail, type Trace } from '#app/signals/trace.ts';
import { useQuery } from '#renderer/composables/query.ts';

/** Half a view on each side is fetched as well, so that a pan finds its detail waiting. */
const COLUMNS = 2400;

export interface ZoomableTrace {
  trace: ComputedRef<Trace | undefined>;
  error: ComputedRef<string | undefined>;
  /** The trace on show answers an earlier request. */
  pending: Ref<boolean>;
  refresh(): Promise<void>;
}

/** The whole of a signal in outline, and the part in view in detail. Zooming never cancels the work on the outline. */
export function useZoomableTrace<Name extends 'recordings.trace' | 'recordings.readings'>(
  name: Name,
  request: () => CommandInput<Name> | null,
  view: Ref<Span | undefined>,
): ZoomableTrace {
  const whole = useQuery(name, request, { tables: ['tests'], label: 'Processing the signal' });
  const detail = useQuery(name, () => {
    const input = request();
    if (!input || !view.value || whole.pending.value || !whole.data.value) return null;
    const margin = (view.value.max - view.value.min) / 2;
    return { ...input, span: { min: view.value.min - margin, max: view.value.max + margin }, columns: COLUMNS };
  });
  watch(whole.data, () => (detail.data.value = undefined), { flush: 'sync' });
  return {
    trace: computed(() => whole.data.value && withDetail(whole.data.value, detail.data.value)),
    error: computed(() => whole.error.value ?? detail.error.value),
    pending: whole.pending,
    refresh: whole.refresh,
  };
}
