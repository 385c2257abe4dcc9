<script setup lang="ts">
import { CopyPlus, FolderOpen, Plus, Trash2 } from '@lucide/vue';
import { ElButton } from 'element-plus';
import { computed, ref } from 'vue';
import { RouterLink, useRoute, useRouter } from 'vue-router';
import type { TestSummary } from '#app/api/tests.ts';
import type { Column } from '#app/presentation/table.ts';
import { searchWords } from '#app/springs/search-text.ts';
import { localDay } from '#app/text/local-time.ts';
import { deleteTest } from '#renderer/campaign/delete-test.ts';
import EmptyState from '#renderer/components/EmptyState.vue';
import IconButton from '#renderer/components/IconButton.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import DataTable from '#renderer/components/tables/DataTable.vue';
import { useOpenExample } from '#renderer/composables/example.ts';
import NewTestDialog from './NewTestDialog.vue';
import OpenJobDialog from './OpenJobDialog.vue';
import RepeatDialog from './RepeatDialog.vue';
import { useListedTests } from './listed-tests.ts';

const [route, router] = [useRoute(), useRouter()];
const openExample = useOpenExample();
const { tests, error } = useListedTests();

const startedFrom = typeof route.query.new === 'string' ? route.query.new : undefined;
const dialog = ref<'new' | 'job' | 'repeat' | undefined>(startedFrom === undefined ? undefined : 'new');
const [search, selected] = [ref(''), ref<string>()];

const found = computed(() => {
  const words = searchWords(search.value);
  return (tests.value ?? []).filter((test) => {
    const shown = columns.flatMap((column) => (column.kind ? [] : column.value(test)));
    const text = searchWords([...shown, ...test.keywords].join(' ')).join(' ');
    return words.every((word) => text.includes(word));
  });
});

const columns: Column<TestSummary>[] = [
  { key: 'title', title: 'Test', value: ({ title }) => title },
  { key: 'verdict', title: 'Verdict', value: ({ verdict }) => verdict?.name ?? '' },
  {
    title: 'Date',
    hint: 'As stated in the test, or else when it was started',
    value: ({ date, createdAt }) => date || localDay(createdAt),
  },
  { title: 'Operator', value: ({ operator }) => operator },
  {
    title: 'Spring',
    value: ({ spring, revision }) => ((revision ?? 1) > 1 ? `${spring}, revision ${revision}` : spring),
  },
  { title: 'Specimen', value: ({ specimen }) => specimen },
  { title: 'Runs', kind: 'number', value: ({ runs }) => runs },
  { key: 'notes', title: 'Notes', value: ({ notes }) => notes },
];
const chosen = computed(() => found.value.find(({ id }) => id === selected.value));
</script>

<template>
  <div class="screen stack">
    <NoticeBox :messages="error" tone="danger" />
    <EmptyState
      v-if="tests?.length === 0"
      title="No tests yet"
      text="Drop a logger’s file on this window to see its stresses. A spring and the positions of the gauges can follow."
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
        <IconButton
          :icon="CopyPlus"
          label="Repeat on the next specimen"
          :disabled="!chosen"
          @click="dialog = 'repeat'"
        />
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
        <template #verdict="{ row }">
          <span v-if="row.verdict" class="badge" :class="row.verdict.tone">{{ row.verdict.name }}</span>
          <span v-else class="muted small">Analysing</span>
        </template>
        <template #notes="{ text }"
          ><div class="notes ellipsis muted" :title="text">{{ text }}</div></template
        >
      </DataTable>
      <EmptyState
        v-else
        title="No test matches"
        text="The search looks at the title, verdict, date, operator, spring, specimen and notes, and at report numbers, customers, materials, batches, heats and treatments."
      />
    </template>
    <NewTestDialog v-if="dialog === 'new'" :spring-id="startedFrom" :tests="tests ?? []" @close="dialog = undefined" />
    <RepeatDialog v-if="dialog === 'repeat' && chosen" :test-id="chosen.id" @close="dialog = undefined" />
    <OpenJobDialog v-if="dialog === 'job'" @close="dialog = undefined" />
  </div>
</template>

<style scoped>
.search {
  width: 260px;
  margin-left: 8px;
}

.notes {
  max-width: 220px;
}
</style>
