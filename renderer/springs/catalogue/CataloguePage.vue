<script setup lang="ts">
import { ChevronLeft, ChevronRight } from '@lucide/vue';
import { ElButton } from 'element-plus';
import { computed, watch } from 'vue';
import { fieldErrors } from '#app/errors/parse-input.ts';
import { springQuerySchema, type SpringQuery } from '#app/springs/spring-query.ts';
import { springTypes } from '#app/springs/spring-types.ts';
import { formatPlain } from '#app/units/format-number.ts';
import EmptyState from '#renderer/components/EmptyState.vue';
import IconButton from '#renderer/components/IconButton.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import { useOpenExample } from '#renderer/composables/example.ts';
import { useQuery } from '#renderer/composables/query.ts';
import SectionTabs from '#renderer/springs/SectionTabs.vue';
import { useSpringActions } from '#renderer/springs/spring-actions.ts';
import { useCatalogueView } from './catalogue-view.ts';
import CatalogueActions from './CatalogueActions.vue';
import CatalogueFilters from './CatalogueFilters.vue';
import CatalogueTable from './CatalogueTable.vue';
import SpringPreview from './SpringPreview.vue';

const PAGE_LENGTH = 100;

const view = useCatalogueView();
const openExample = useOpenExample();
const { create } = useSpringActions();

const query = computed(() => ({
  ...view.filters,
  sortBy: view.sort.by as SpringQuery['sortBy'],
  descending: view.sort.descending,
  offset: (view.page - 1) * PAGE_LENGTH,
  limit: PAGE_LENGTH,
}));
const errors = computed(() => fieldErrors(springQuerySchema, query.value));
const { data: found, error } = useQuery(
  'springs.search',
  () => (Object.keys(errors.value).length > 0 ? null : query.value),
  {
    tables: ['springs'],
    label: 'Working out rates and spans',
  },
);

const current = computed(() => found.value?.rows.find(({ id }) => id === view.selected));
const pages = computed(() => Math.max(1, Math.ceil((found.value?.matching ?? 0) / PAGE_LENGTH)));

watch(found, (page) => {
  if (!page) return;
  view.page = Math.min(view.page, pages.value);
  view.selected = (current.value ?? page.rows[0])?.id;
});
</script>

<template>
  <header class="row">
    <SectionTabs current="/springs" />
    <span class="grow" />
    <CatalogueActions :current :rows="found?.rows ?? []" />
  </header>
  <EmptyState
    v-if="found?.total === 0"
    class="grow"
    title="No springs yet"
    text="Design one, or bring in the lab’s catalogue with Import springs. An export to Excel gives the sheets to fill in."
  >
    <ElButton type="primary" @click="create(springTypes[0]!)">Design a leaf spring</ElButton>
    <ElButton @click="openExample">Open the example</ElButton>
  </EmptyState>
  <template v-else>
    <CatalogueFilters v-model="view.filters" :errors />
    <NoticeBox :messages="error" tone="danger" />
    <div v-if="found" class="grow columns">
      <div class="stack surface list">
        <CatalogueTable v-if="found.matching > 0" :key="view.page" class="grow" :rows="found.rows" />
        <EmptyState v-else class="grow" title="No spring matches" text="Use fewer words, or clear the filters." />
        <footer class="row muted small">
          <span class="grow" role="status"
            >{{ formatPlain(found.matching) }} of {{ formatPlain(found.total) }} in the catalogue</span
          >
          <template v-if="pages > 1">
            <IconButton
              :icon="ChevronLeft"
              label="Previous page"
              data-repeats
              :disabled="view.page === 1"
              @click="view.page--"
            />
            Page {{ view.page }} of {{ pages }}
            <IconButton
              :icon="ChevronRight"
              label="Next page"
              data-repeats
              :disabled="view.page === pages"
              @click="view.page++"
            />
          </template>
        </footer>
      </div>
      <SpringPreview v-if="current" :row="current" />
    </div>
  </template>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) clamp(340px, 30%, 560px);
  gap: 10px;
}

.list {
  gap: 0;
  overflow: hidden;
}

footer {
  height: 30px;
  padding: 0 4px 0 10px;
  border-top: 1px solid var(--line);
}
</style>
