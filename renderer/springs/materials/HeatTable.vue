<script setup lang="ts">
import { computed } from 'vue';
import type { FieldErrors } from '#app/errors/parse-input.ts';
import { heatProperties, heatPropertyNames } from '#app/materials/heat-properties.ts';
import type { Heat, Material } from '#app/materials/material.ts';
import type { EditColumn } from '#app/presentation/paste-rows.ts';
import { unusedName } from '#app/text/fields.ts';
import { heatBadge } from '#app/views/materials/heat-badges.ts';
import PanelCard from '#renderer/components/PanelCard.vue';
import EditTable from '#renderer/components/tables/EditTable.vue';

/** A heat with its figures as columns. */
type HeatRow = Omit<Heat, 'figures'> & Heat['figures'];

const { grade, errors } = defineProps<{ grade: Material['grade']; errors: FieldErrors }>();
const heats = defineModel<Heat[]>({ required: true });
const selected = defineModel<number | undefined>('selected');

const rows = computed<HeatRow[]>({
  get: () => heats.value.map(({ figures, ...heat }) => ({ ...heat, ...figures })),
  set: (edited) => (heats.value = edited.map(({ name, source, ...figures }) => ({ name, source, figures }))),
});
const columns = computed((): EditColumn<HeatRow>[] => [
  { key: 'name', title: 'Heat', width: 110 },
  ...heatPropertyNames
    .filter((key) => grade[key] ?? heats.value.some(({ figures }) => figures[key] !== undefined))
    .map((key) => {
      const { label, symbol, kind } = heatProperties[key];
      return { key, title: symbol ?? label, hint: label, kind, optional: true, width: symbol ? 60 : 88 };
    }),
  { key: 'source', title: 'Source' },
]);
const rowErrors = computed(() =>
  Object.fromEntries(Object.entries(errors).map(([field, reason]) => [field.replace('.figures.', '.'), reason])),
);
const shown = computed(() => heats.value.map((heat) => heatBadge(heat, grade)));
</script>

<template>
  <PanelCard title="Heats" note="From mill certificates or the lab’s own tests" flush>
    <EditTable
      v-model="rows"
      v-model:selected="selected"
      noun="heat"
      path="heats"
      :columns
      :errors="rowErrors"
      :new-row="(others) => ({ name: unusedName('Heat', others), source: '' })"
    >
      <template #extra="{ index }"
        ><span class="badge" :class="shown[index]?.tone">{{ shown[index]?.text }}</span></template
      >
    </EditTable>
  </PanelCard>
</template>
