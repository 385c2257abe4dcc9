<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed, ref, useTemplateRef, watch, type ComponentPublicInstance } from 'vue';
import type { StaticSteps } from '#app/acquisition/static-steps.ts';
import { stepColumns } from '#app/views/acquisition/step-table.ts';
import PanelCard from '#renderer/components/PanelCard.vue';
import DataTable from '#renderer/components/tables/DataTable.vue';
import { showUndo } from '#renderer/composables/undo.ts';
import { call } from '#renderer/host/api.ts';
import { useSession } from '#renderer/acquire/session.ts';

const { steps } = defineProps<{ steps: StaticSteps }>();

const session = useSession();
const table = useTemplateRef<ComponentPublicInstance>('table');
const selected = ref<string>();
const columns = computed(() => stepColumns(steps, session.test));
const rows = computed(() => [...steps.steps.keys()]);
const doomed = computed(() => Math.min(Number(selected.value ?? Infinity), steps.steps.length - 1));

watch(
  () => steps.steps.length,
  () => {
    selected.value = undefined;
    (table.value?.$el as HTMLElement | undefined)?.scrollTo({ top: Number.MAX_SAFE_INTEGER });
  },
  { flush: 'post' },
);

async function remove(text: string, start: number, count: number): Promise<void> {
  const before = steps;
  await call('acquisition.removeSteps', { start, count });
  showUndo(text, () =>
    call('acquisition.restoreSteps', {
      start,
      removed: { ...before, steps: before.steps.slice(start, start + count) },
    }),
  );
}
</script>

<template>
  <PanelCard title="Steps" note="Stress from zero. Each step is saved as it is read." flush>
    <template #actions>
      <ElButton @click="remove(`Deleted step ${doomed + 1}`, doomed, 1)">Delete step {{ doomed + 1 }}</ElButton>
      <ElButton @click="remove('Discarded the steps', 0, rows.length)">Discard all</ElButton>
    </template>
    <DataTable
      ref="table"
      v-model:selected="selected"
      class="grow"
      label="Steps read"
      unsortable
      :columns
      :rows
      :row-key="String"
    />
  </PanelCard>
</template>
