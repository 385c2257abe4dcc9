<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed, reactive } from 'vue';
import type { TaperLeaf } from '#app/springs/leaf/schema.ts';
import type { TaperLeafResult } from '#app/springs/leaf/taper-leaf.ts';
import { sizingView } from '#app/views/leaf/taper-study.ts';
import { sizingColumns } from '#app/views/leaf/taper-views.ts';
import PlotChart from '#renderer/components/charts/PlotChart.vue';
import CheckField from '#renderer/components/fields/CheckField.vue';
import QuantityField from '#renderer/components/fields/QuantityField.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import DataTable from '#renderer/components/tables/DataTable.vue';
import { useUnits } from '#renderer/composables/workspace.ts';

const { design, present } = defineProps<{ design: TaperLeaf; present: TaperLeafResult }>();
const emit = defineEmits<{ adopt: [design: TaperLeaf] }>();

const units = useUnits();

/** To begin with, what the leaf does now. */
const target = reactive({
  rate: units.value.rounded(present.rate, 'rate'),
  load: design.load,
  allowedStress: units.value.rounded(present.peakStress, 'stress'),
  keepWidth: false,
});
const view = computed(() => sizingView(design, present, target, units.value));
</script>

<template>
  <div class="row wrap">
    <QuantityField v-model="target.rate" inline label="Target rate" kind="rate" :error="view.errors.rate" />
    <QuantityField v-model="target.load" inline label="Maximum load" kind="force" :error="view.errors.load" />
    <QuantityField
      v-model="target.allowedStress"
      inline
      label="Allowed stress"
      kind="stress"
      :error="view.errors.allowedStress"
    />
    <CheckField v-model="target.keepWidth" label="Keep the width" />
    <span class="grow" />
    <ElButton type="primary" :disabled="!view.lightest" @click="emit('adopt', view.lightest!)"
      >Use the lightest leaf</ElButton
    >
  </div>
  <NoticeBox tone="danger" :messages="view.refusal" />
  <DataTable
    class="surface sizes"
    label="This leaf and the lightest"
    :columns="sizingColumns"
    :rows="view.rows"
    unsortable
  />
  <PlotChart class="grow" :plot="view.plot" />
</template>

<style scoped>
.sizes {
  flex: none;
}
</style>
