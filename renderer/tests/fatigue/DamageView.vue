<script setup lang="ts">
import { computed } from 'vue';
import type { DynamicGauge, DynamicRun } from '#app/analysis/result.ts';
import type { FatigueAssessment } from '#app/fatigue/assess-fatigue.ts';
import { fatigueCautions } from '#app/fatigue/views/cautions.ts';
import { damageCell, lifeColumns, lifeFigures } from '#app/fatigue/views/life-tables.ts';
import type { Column, Figure } from '#app/presentation/table.ts';
import FigureList from '#renderer/components/FigureList.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import DataTable from '#renderer/components/tables/DataTable.vue';
import BasisNote from './BasisNote.vue';
import CycleCharts from './CycleCharts.vue';

const { run, fatigue } = defineProps<{
  run: DynamicRun;
  runs: readonly DynamicRun[];
  fatigue: FatigueAssessment | null;
}>();
const gaugeName = defineModel<string>('gaugeName');

const lives = computed(() => fatigue?.runs.find(({ name }) => name === run.name));
const worst = computed(() => lives.value?.worst);
const gauge = computed(() => {
  const named = (wanted?: string): DynamicGauge | undefined => run.gauges.find(({ name }) => name === wanted);
  return named(gaugeName.value) ?? named(worst.value?.name) ?? run.gauges[0];
});

const headline = computed((): Figure[] =>
  worst.value
    ? [
        { label: 'Worst gauge', value: worst.value.name },
        { label: 'Damage in one pass', kind: 'number', digits: 3, value: damageCell(worst.value) },
        ...lifeFigures(worst.value),
      ]
    : [],
);

const columns = computed((): Column<DynamicGauge>[] => {
  const counted: Column<DynamicGauge>[] = [
    { title: 'Gauge', value: ({ name }) => name },
    { title: 'Cycles', kind: 'number', plain: true, value: ({ cycles }) => cycles },
    { title: 'Range', kind: 'stress', hint: 'The largest', value: ({ fatigue }) => fatigue.maxRange },
  ];
  if (!lives.value) return counted;
  const { gauges } = lives.value;
  const damage: Column<DynamicGauge> = {
    title: 'Damage',
    kind: 'number',
    digits: 3,
    value: (row) => damageCell(row.fatigue),
  };
  const life = lifeColumns(gauges)
    .slice(-1)
    .map((column): Column<DynamicGauge> => ({
      ...column,
      title: column.key === 'repeats' ? 'Repeats' : 'Life',
      value: (row) => column.value(gauges.find(({ name }) => name === row.name)!),
    }));
  return [...counted, damage, ...life];
});
</script>

<template>
  <div class="stack view">
    <FigureList v-if="worst" headline :figures="headline" />
    <NoticeBox
      v-if="!fatigue"
      tone="info"
      messages="Cycles are counted. For damage and life, choose or type an S-N curve."
    />
    <NoticeBox :messages="fatigueCautions([run], fatigue?.settings)" />
    <div v-if="gauge" class="grow columns">
      <DataTable
        class="surface"
        label="Fatigue of each gauge"
        :columns
        :rows="run.gauges"
        :row-key="({ name }) => name"
        :selected="gauge.name"
        @update:selected="gaugeName = $event"
      >
        <template #Gauge="{ text }">
          {{ text }} <span v-if="text === worst?.name" class="badge danger">Worst</span>
        </template>
      </DataTable>
      <CycleCharts :gauge :run :runs :settings="fatigue?.settings" />
    </div>
    <NoticeBox
      v-else
      tone="info"
      messages="No gauge has a reading in this run. Choose their channels on the Runs tab."
    />
    <BasisNote v-if="fatigue" :settings="fatigue.settings" :runs="[run]" />
  </div>
</template>

<style scoped>
.view {
  gap: 8px;
}

.columns {
  display: grid;
  grid-template: minmax(0, 1fr) / fit-content(44%) minmax(0, 1fr);
  gap: 10px;
}
</style>
