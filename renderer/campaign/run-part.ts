import { computed, type ComputedRef } from 'vue';
import type { Run } from '#app/campaign/run.ts';
import type { FieldPath } from '#app/springs/field-path.ts';
import { usePart, type Part } from '#renderer/composables/document.ts';

/** A run of the open test, to edit. */
export function useRunPart(id: () => string): Part<Run> & { path: ComputedRef<FieldPath> } {
  const runs = usePart<Run[]>(() => ['runs']).draft;
  const path = computed(() => ['runs', runs.value.findIndex((run) => run.id === id())]);
  return { ...usePart<Run>(() => path.value), path };
}
