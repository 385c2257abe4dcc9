<script setup lang="ts">
import { Columns3 } from '@lucide/vue';
import { ElButton } from 'element-plus';
import { computed, ref } from 'vue';
import { RouterLink, useRouter } from 'vue-router';
import { MOST_COMPARED } from '#app/api/springs.ts';
import type { Column } from '#app/presentation/table.ts';
import type { Spring } from '#app/springs/spring.ts';
import PanelCard from '#renderer/components/PanelCard.vue';
import DataTable from '#renderer/components/tables/DataTable.vue';
import { useQuery } from '#renderer/composables/query.ts';
import { springPath } from '#renderer/springs/spring-actions.ts';

const { spring } = defineProps<{ spring: Spring }>();

const router = useRouter();
const { data: earlier } = useQuery('springs.revisions', () => ({ id: spring.id }), { tables: ['springs'] });
const rows = computed(() => [spring, ...(earlier.value ?? [])]);
const columns: Column<Spring>[] = [{ title: 'Revision', value: ({ revision }) => revision }];

const ticked = ref([spring.id]);
/** The oldest is the reference. */
const ids = computed(() =>
  rows.value
    .map(({ id }) => id)
    .filter((id) => ticked.value.includes(id))
    .reverse(),
);
</script>

<template>
  <PanelCard v-if="earlier?.length" title="Revisions" flush>
    <template #actions>
      <ElButton
        :disabled="ids.length < 2 || ids.length > MOST_COMPARED"
        :title="`Tick from 2 to ${MOST_COMPARED} revisions to compare them`"
        @click="router.push({ path: '/springs/side-by-side', query: { id: ids } })"
        ><Columns3 />Side by side</ElButton
      >
    </template>
    <DataTable label="Revisions" :columns :rows unsortable>
      <template #Revision="{ row }">
        <span class="row">
          <input v-model="ticked" type="checkbox" :value="row.id" :aria-label="`Tick revision ${row.revision}`" />
          <RouterLink :to="springPath(row.id)">Revision {{ row.revision }}</RouterLink>
          <span v-if="row.id === spring.id" class="muted">latest</span>
        </span>
      </template>
    </DataTable>
  </PanelCard>
</template>
