<script setup lang="ts">
import { ElButton, ElDialog } from 'element-plus';
import type { FePoint, FeStresses } from '#app/campaign/fe-stresses.ts';
import type { Test } from '#app/campaign/test.ts';
import type { StressMapData } from '#app/drawing/map/stress-map-data.ts';
import { feColumns, feDifferences, feWarnings } from '#app/views/runs/fe-line.ts';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import QuantityField from '#renderer/components/fields/QuantityField.vue';
import EditTable from '#renderer/components/tables/EditTable.vue';
import ResultTable from '#renderer/components/tables/ResultTable.vue';
import { action } from '#renderer/composables/action.ts';
import { usePart } from '#renderer/composables/document.ts';

defineProps<{ test: Test; /** The map that the gauges are compared in. */ data: StressMapData }>();
const emit = defineEmits<{ close: [] }>();

const { draft: fe, errors, remove } = usePart<FeStresses>(() => ['feStresses'], { blank: () => ({ points: [] }) });
const newRow = (rows: readonly FePoint[]): FePoint => ({ leaf: rows.at(-1)?.leaf ?? 1, position: 0, stress: 0 });
const close = action(() => emit('close'));
</script>

<template>
  <ElDialog model-value title="Stresses from an FE model" width="900" append-to-body :before-close="close">
    <div class="stack" data-help="stress-map.md#stresses-from-an-fe-model">
      <p class="muted">
        Paste rows of leaf, position and stress on the tension face. The front has negative positions. They are drawn as
        a dashed line, and have no part in the verdict.
      </p>
      <div class="columns">
        <div class="stack">
          <QuantityField v-model="fe.load" label="Load of the FE model" kind="force" :error="errors.load" optional />
          <EditTable
            v-model="fe.points"
            class="grow"
            noun="point"
            path="points"
            :columns="feColumns"
            :new-row
            :errors
            lazy
          />
        </div>
        <div v-if="data.reference" class="stack">
          <h3>{{ feDifferences(data).title }}</h3>
          <ResultTable class="surface grow" :table="feDifferences(data)" />
        </div>
      </div>
      <NoticeBox :messages="feWarnings(test)" />
    </div>
    <template #footer>
      <ElButton v-if="test.feStresses" @click="remove">Remove all</ElButton>
      <ElButton type="primary" @click="close">Done</ElButton>
    </template>
  </ElDialog>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template: 44vh / 1fr 1fr;
  gap: 24px;
}
</style>
