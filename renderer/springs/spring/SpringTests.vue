<script setup lang="ts">
import { Plus } from '@lucide/vue';
import { ElButton } from 'element-plus';
import { RouterLink, useRouter } from 'vue-router';
import type { TestSummary } from '#app/api/tests.ts';
import type { Column } from '#app/presentation/table.ts';
import type { Spring } from '#app/springs/spring.ts';
import EmptyState from '#renderer/components/EmptyState.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import PanelCard from '#renderer/components/PanelCard.vue';
import DataTable from '#renderer/components/tables/DataTable.vue';
import { useQuery } from '#renderer/composables/query.ts';

const { spring } = defineProps<{ spring: Spring }>();

const columns: Column<TestSummary>[] = [
  { title: 'Test', value: (test) => test.title },
  { title: 'Specimen', value: (test) => test.specimen },
  { title: 'Started', value: (test) => new Date(test.createdAt).toLocaleDateString('sv') },
  { title: 'Revision', kind: 'number', value: (test) => test.revision },
  { title: 'Gauges', kind: 'number', value: (test) => test.gauges },
  { title: 'Runs', kind: 'number', value: (test) => test.runs },
];

const router = useRouter();
const { data: tests, error } = useQuery('tests.list', () => ({ springId: spring.id }), { tables: ['tests'] });
</script>

<template>
  <PanelCard title="Tests" note="Each keeps the revision that it was made on" flush>
    <template #actions>
      <ElButton @click="router.push({ path: '/tests', query: { new: spring.id } })"><Plus />New test</ElButton>
    </template>
    <NoticeBox :messages="error" tone="danger" />
    <EmptyState
      v-if="tests?.length === 0"
      title="Not tested yet"
      text="Start a test to place gauges and bring in runs."
    />
    <DataTable v-else-if="tests" label="Tests of this spring" :columns :rows="tests">
      <template #Test="{ row }"
        ><RouterLink :to="`/tests/${row.id}`">{{ row.title }}</RouterLink></template
      >
      <template #Revision="{ row }">
        <span v-if="row.revision! < spring.revision" class="badge warning">earlier</span> {{ row.revision }}
      </template>
    </DataTable>
  </PanelCard>
</template>
