import { defineStore } from 'pinia';
import { ref, watch } from 'vue';
import type { SpringQuery } from '#app/springs/spring-query.ts';

export type Filters = Pick<SpringQuery, 'text' | 'types' | 'minRate' | 'maxRate' | 'minSpan' | 'maxSpan'>;

/** How the catalogue is being looked at, which outlasts a visit to one of its springs. */
export const useCatalogueView = defineStore('catalogue-view', () => {
  const filters = ref<Filters>({ text: '' });
  const sort = ref({ by: 'partNumber', descending: false });
  const page = ref(1);
  const selected = ref<string>();
  /** In the order in which they were ticked: the first is the reference of a comparison. */
  const ticked = ref<string[]>([]);

  watch([filters, sort], () => (page.value = 1), { deep: true });
  return { filters, sort, page, selected, ticked };
});
