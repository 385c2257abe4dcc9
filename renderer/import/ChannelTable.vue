<script setup lang="ts">
import { computed, useId } from 'vue';
import { transducerRoles } from '#app/campaign/run.ts';
import type { Gauge } from '#app/gauges/gauge.ts';
import { type ChannelUse, type Mapping, withChoice } from '#app/import/mapping.ts';
import { gaugeUse } from '#app/import/match-channels.ts';
import { takesNewGauges } from '#app/import/new-gauges.ts';
import type { PlannedChannel, RunPlan } from '#app/import/plan-run.ts';
import type { Option } from '#app/presentation/paste-rows.ts';
import type { Column } from '#app/presentation/table.ts';
import { sentence } from '#app/text/words.ts';
import SelectInput from '#renderer/components/fields/SelectInput.vue';
import TextInput from '#renderer/components/fields/TextInput.vue';
import DataTable from '#renderer/components/tables/DataTable.vue';
import UnitSuggestions from './UnitSuggestions.vue';

const { plan, mapping, gauges } = defineProps<{ plan: RunPlan; mapping: Mapping; gauges: readonly Gauge[] }>();
const emit = defineEmits<{ change: [mapping: Mapping] }>();
const selected = defineModel<string | undefined>('selected');

const COLUMNS: Column<PlannedChannel>[] = [
  { title: 'Channel', value: ({ name }) => name },
  { title: 'Use as', key: 'use', value: ({ use }) => use },
  { title: 'Unit', key: 'unit', value: ({ unit }) => unit },
  { title: 'Samples', kind: 'number', plain: true, digits: 12, value: ({ samples }) => samples },
  { title: 'Missing', kind: 'number', plain: true, digits: 12, value: ({ missing }) => missing },
  { title: 'Sample rate', kind: 'frequency', plain: true, value: ({ sampleRate }) => sampleRate },
  { title: 'Min', kind: 'number', value: ({ min }) => min },
  { title: 'Max', kind: 'number', value: ({ max }) => max },
];

const START: Column<PlannedChannel> = { title: 'Start', kind: 'time', plain: true, value: ({ start = 0 }) => start };
const columns = computed(() => (plan.channels.some(({ start }) => start) ? COLUMNS.toSpliced(-2, 0, START) : COLUMNS));

const suggestions = useId();
/** A channel may also become a gauge of its own name. */
function usesOf(channel: PlannedChannel): ChannelUse[] {
  const own = takesNewGauges(gauges) ? [gaugeUse(channel)] : [];
  return [...new Set<ChannelUse>(['unused', ...gauges.map(gaugeUse), ...own, ...transducerRoles])];
}
const optionOf = (value: ChannelUse): Option<ChannelUse> => ({
  value,
  label: value === 'unused' ? 'Not used' : sentence(value),
});
</script>

<template>
  <div class="stack">
    <DataTable
      v-model:selected="selected"
      class="grow"
      label="Channels"
      :columns="columns"
      :rows="plan.channels"
      :row-key="({ name }) => name"
      unsortable
    >
      <template #Channel="{ text }"
        ><div class="name ellipsis" :title="text">{{ text }}</div></template
      >
      <template #use="{ row }">
        <SelectInput
          class="use"
          :class="{ muted: row.use === 'unused' }"
          :aria-label="`Use ${row.name} as`"
          :model-value="row.use"
          :options="usesOf(row).map(optionOf)"
          @update:model-value="emit('change', withChoice(mapping, { name: row.name, use: $event }))"
        />
      </template>
      <template #unit="{ row }">
        <TextInput
          class="unit-input"
          optional
          lazy
          :list="suggestions"
          :aria-label="`Unit of ${row.name}`"
          :aria-invalid="row.use !== 'unused' && !row.unit"
          :disabled="row.use === 'unused'"
          :model-value="row.unit"
          @update:model-value="emit('change', withChoice(mapping, { name: row.name, unit: $event }))"
        />
      </template>
    </DataTable>
    <UnitSuggestions :id="suggestions" />
  </div>
</template>

<style scoped>
.name {
  max-width: 170px;
}

.control {
  height: 23px;
  margin: 2px 0;
}

.use {
  width: 118px;
}

.unit-input {
  width: 84px;
}
</style>
