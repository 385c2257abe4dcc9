<script setup lang="ts">
import { FolderOpen, Plus, Trash2 } from '@lucide/vue';
import { ElButton } from 'element-plus';
import { computed, ref } from 'vue';
import { RouterLink, useRoute, useRouter } from 'vue-router';
import type { TestSummary } from '#app/api/tests.ts';
import type { Column } from '#app/presentation/table.ts';
import { searchWords } from '#app/springs/search-text.ts';
import { deleteTest } from '#renderer/campaign/delete-test.ts';
import EmptyState from '#renderer/components/EmptyState.vue';
import IconButton from '#renderer/components/IconButton.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import DataTable from '#renderer/components/tables/DataTable.vue';
import { useOpenExample } from '#renderer/composables/example.ts';
import { useQuery } from '#renderer/composables/query.ts';
import NewTestDialog from './NewTestDialog.vue';
import OpenJobDialog from './OpenJobDialog.vue';

const [route, router] = [useRoute(), useRouter()];
const openExample = useOpenExample();
const { data: tests, error } = useQuery('tests.list', () => ({}), { tables: ['tests'] });

const startedFrom = typeof route.query.new === 'string' ? route.query.new : undefined;
const dialog = ref<'new' | 'job' | undefined>(startedFrom === undefined ? undefined : 'new');
const [search, selected] = [ref(''), ref<string>()];

const found = computed(() => {
  const words = searchWords(search.value);
  return (tests.value ?? []).filter(({ title, spring, specimen }) => {
    const text = searchWords(`${title} ${spring} ${specimen}`).join(' ');
    return words.every((word) => text.includes(word));
  });
});

/** The Swedish locale writes a local date as 2026-03-31, which also sorts. */
const dayOf = (time: string): string => new Date(time).toLocaleDateString('sv');

const columns: Column<TestSummary>[] = [
  { key: 'title', title: 'Test', value: ({ title }) => title },
  { title: 'Spring', value: ({ spring }) => spring },
  { title: 'Specimen', value: ({ specimen }) => specimen },
  { title: 'Started', value: ({ createdAt }) => dayOf(createdAt) },
  { title: 'Revision', kind: 'number', value: ({ revision }) => revision },
  { title: 'Gauges', kind: 'number', value: ({ gauges }) => gauges },
  { title: 'Runs', kind: 'number', value: ({ runs }) => runs },
];
const chosen = computed(() => found.value.find(({ id }) => id === selected.value));
</script>

<template>
  <div class="screen stack">
    <NoticeBox :messages="error" tone="danger" />
    <EmptyState
      v-if="tests?.length === 0"
      title="No tests yet"
      text="A test is a spring, the gauges on its leaves, and the runs that were measured with them."
    >
      <ElButton type="primary" :icon="Plus" @click="dialog = 'new'">New test</ElButton>
      <ElButton :icon="FolderOpen" @click="dialog = 'job'">Open a job</ElButton>
      <ElButton @click="openExample">Open the example</ElButton>
    </EmptyState>
    <template v-else-if="tests">
      <header class="row">
        <h1>Tests</h1>
        <input v-model="search" class="control search" type="search" aria-label="Search tests" placeholder="Search" />
        <span class="grow" />
        <IconButton :icon="Trash2" label="Delete test" :disabled="!chosen" @click="chosen && deleteTest(chosen)" />
        <ElButton :icon="FolderOpen" @click="dialog = 'job'">Open a job</ElButton>
        <ElButton type="primary" :icon="Plus" @click="dialog = 'new'">New test</ElButton>
      </header>
      <DataTable
        v-if="found.length > 0"
        v-model:selected="selected"
        class="surface grow"
        label="Tests"
        :columns
        :rows="found"
        :row-key="({ id }) => id"
        @open="router.push(`/tests/${$event.id}`)"
      >
        <template #title="{ row }">
          <RouterLink :to="`/tests/${row.id}`" tabindex="-1">{{ row.title }}</RouterLink>
        </template>
      </DataTable>
      <EmptyState v-else title="No test matches" text="The search looks at the title, the spring and the specimen." />
    </template>
    <NewTestDialog v-if="dialog === 'new'" :spring-id="startedFrom" :tests="tests ?? []" @close="dialog = undefined" />
    <OpenJobDialog v-if="dialog === 'job'" @close="dialog = undefined" />
  </div>
</template>

<style scoped>
.search {
  width: 260px;
  margin-left: 8px;
}
</style>
