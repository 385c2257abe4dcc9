<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed, reactive } from 'vue';
import { fieldErrors } from '#app/errors/parse-input.ts';
import type { TaperLeaf } from '#app/springs/leaf/schema.ts';
import type { TaperLeafResult } from '#app/springs/leaf/taper-leaf.ts';
import { sizeLightestLeaf, sizingTargetSchema } from '#app/springs/leaf/taper-sizing.ts';
import { sizingColumns, sizingPlot } from '#app/springs/leaf/views/taper-views.ts';
import PlotChart from '#renderer/components/charts/PlotChart.vue';
import CheckField from '#renderer/components/fields/CheckField.vue';
import QuantityField from '#renderer/components/fields/QuantityField.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import DataTable from '#renderer/components/tables/DataTable.vue';
import { useUnits } from '#renderer/composables/workspace.ts';
import { attempt } from './attempt.ts';

const { design, present } = defineProps<{ design: TaperLeaf; present: TaperLeafResult }>();
const emit = defineEmits<{ adopt: [design: TaperLeaf] }>();

const units = useUnits();
const rounded = (value: number, kind: 'rate' | 'stress'): number =>
  units.value.toSi(Number(units.value.fromSi(value, kind).toPrecision(3)), kind);

/** To begin with, what the leaf does now. */
const target = reactive({
  rate: rounded(present.rate, 'rate'),
  load: design.load,
  allowedStress: rounded(present.peakStress, 'stress'),
  keepWidth: false,
});
const errors = computed(() => fieldErrors(sizingTargetSchema, target));
const outcome = computed(() =>
  Object.keys(errors.value).length > 0 ? {} : attempt(() => sizeLightestLeaf(design, target, units.value)),
);
const rows = computed(() => [
  { name: 'This leaf', design, result: present },
  ...(outcome.value.value ? [{ name: 'Lightest leaf', ...outcome.value.value }] : []),
]);
const plot = computed(() => sizingPlot(rows.value, target.allowedStress));
</script>

<template>
  <div class="row wrap">
    <QuantityField v-model="target.rate" inline label="Target rate" kind="rate" :error="errors.rate" />
    <QuantityField v-model="target.load" inline label="Greatest load" kind="force" :error="errors.load" />
    <QuantityField
      v-model="target.allowedStress"
      inline
      label="Allowed stress"
      kind="stress"
      :error="errors.allowedStress"
    />
    <CheckField v-model="target.keepWidth" label="Keep the width" />
    <span class="grow" />
    <ElButton type="primary" :disabled="!outcome.value" @click="emit('adopt', outcome.value!.design)"
      >Use the lightest leaf</ElButton
    >
  </div>
  <NoticeBox tone="danger" :messages="outcome.refusal" />
  <DataTable class="surface sizes" label="This leaf and the lightest" :columns="sizingColumns" :rows unsortable />
  <PlotChart class="grow" :plot />
</template>

<style scoped>
.sizes {
  flex: none;
}
</style>
