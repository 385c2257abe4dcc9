<script setup lang="ts">
import { computed, ref } from 'vue';
import { type Batch, capabilityFigures, curvesPlot, toneOf, trendPlot } from '#app/views/batches/batches.ts';
import type { Quantity } from '#app/views/batches/quantities.ts';
import PlotChart from '#renderer/components/charts/PlotChart.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import FigureList from '#renderer/components/FigureList.vue';
import PanelCard from '#renderer/components/PanelCard.vue';

const { quantities, batches, batch } = defineProps<{ quantities: Quantity[]; batches: Batch[]; batch: Batch }>();

const CURVES = 'curves';
const chosen = ref<string>();
const measured = computed(() =>
  quantities.filter(({ value }) => batches.some(({ rows }) => rows.some((row) => value(row.measured) !== undefined))),
);
const options = computed(() => [
  ...measured.value.map(({ key, title }) => ({ value: key, label: title })),
  ...(batch.rows.some(({ curve }) => curve) ? [{ value: CURVES, label: 'Curves of this batch' }] : []),
]);
/** Until one is chosen, it is the first that is out of tolerance. */
const shown = computed(
  () =>
    options.value.find(({ value }) => value === chosen.value)?.value ??
    measured.value.find((each) => batch.rows.some((row) => toneOf(row, each) === 'danger'))?.key ??
    options.value[0]?.value,
);
const quantity = computed(() => measured.value.find(({ key }) => key === shown.value));
</script>

<template>
  <div v-if="shown" class="trend">
    <PlotChart :plot="quantity ? trendPlot(batches, quantity) : curvesPlot(batch)" />
    <PanelCard title="All batches">
      <SelectField :model-value="shown" label="Show" :options inline @update:model-value="chosen = $event" />
      <FigureList v-if="quantity" :figures="capabilityFigures(batches, quantity)" />
    </PanelCard>
  </div>
</template>

<style scoped>
.trend {
  --field-width: 200px;
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) 270px;
  gap: 10px;
}
</style>
