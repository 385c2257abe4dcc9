<script setup lang="ts">
import type { FieldErrors } from '#app/errors/parse-input.ts';
import type { Material } from '#app/materials/material.ts';
import type { EditColumn } from '#app/presentation/paste-rows.ts';
import { unusedName } from '#app/text/fields.ts';
import PanelCard from '#renderer/components/PanelCard.vue';
import EditTable from '#renderer/components/tables/EditTable.vue';

type Curve = Material['snCurves'][number];

defineProps<{ errors: FieldErrors }>();
const curves = defineModel<Curve[]>({ required: true });

const columns: EditColumn<Curve>[] = [
  { key: 'name', title: 'Name', width: 200 },
  { key: 'amplitude', title: 'Amplitude', kind: 'stress', width: 120 },
  { key: 'cycles', title: 'Cycles', kind: 'cycles', width: 100, hint: 'The life at this amplitude' },
  { key: 'slope', title: 'Slope', kind: 'number', width: 70 },
  { key: 'mean', title: 'Mean', kind: 'stress', width: 100, hint: 'The mean stress at which the curve was measured' },
  {
    key: 'survival',
    title: 'Survival',
    kind: 'percent',
    optional: true,
    width: 84,
    hint: 'The survival probability',
  },
  { key: 'confidence', title: 'Confidence', kind: 'percent', optional: true, width: 100, hint: 'One-sided' },
  { key: 'source', title: 'Source' },
];

/** Amplitude and slope start empty, so that no made-up curve is ever saved. */
function newCurve(others: readonly Curve[]): Curve {
  return { name: unusedName('Curve', others), cycles: 1e6, mean: 0, source: '' } as Curve;
}
</script>

<template>
  <PanelCard title="S-N curves" note="Life = cycles × (amplitude / stress amplitude) ^ slope" flush>
    <EditTable v-model="curves" noun="curve" path="snCurves" :columns :errors :new-row="newCurve" />
  </PanelCard>
</template>
