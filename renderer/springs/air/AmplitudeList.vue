<script setup lang="ts">
import { computed } from 'vue';
import type { FieldErrors } from '#app/errors/parse-input.ts';
import FieldGroup from '#renderer/components/fields/FieldGroup.vue';
import EditTable from '#renderer/components/tables/EditTable.vue';

interface Row {
  amplitude: number;
}

defineProps<{ errors: FieldErrors }>();
const amplitudes = defineModel<number[]>({ required: true });

const columns = [{ key: 'amplitude', title: 'Amplitude', kind: 'microLength' }] as const;
const rows = computed({
  get: () => amplitudes.value.map((amplitude) => ({ amplitude })),
  set: (edited) => (amplitudes.value = edited.map(({ amplitude }) => amplitude)),
});
const newRow = (before: readonly Row[]): Row => ({ amplitude: 2 * (before.at(-1)?.amplitude ?? 5e-6) });
</script>

<template>
  <FieldGroup title="Curves to draw">
    <EditTable v-model="rows" noun="curve" path="curveAmplitudes" :columns :new-row :errors />
  </FieldGroup>
</template>
