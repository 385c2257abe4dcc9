<script setup lang="ts">
import { computed } from 'vue';
import type { DynamicGauge, DynamicRun } from '#app/analysis/result.ts';
import type { FatigueAssessment } from '#app/fatigue/stress/assess-fatigue.ts';
import { fatigueCautions } from '#app/views/fatigue/cautions.ts';
import { countTable, damageFigures, livesOf } from '#app/views/fatigue/life-tables.ts';
import FigureList from '#renderer/components/FigureList.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import ResultTable from '#renderer/components/tables/ResultTable.vue';
import BasisNote from './BasisNote.vue';
import CycleCharts from './CycleCharts.vue';

const { run, fatigue } = defineProps<{
  run: DynamicRun;
  runs: readonly DynamicRun[];
  fatigue: FatigueAssessment | null;
}>();
const gaugeName = defineModel<string>('gaugeName');

const worst = computed(() => livesOf(run, fatigue)?.worst);
const gauge = computed(() => {
  const named = (wanted?: string): DynamicGauge | undefined => run.gauges.find(({ name }) => name === wanted);
  return named(gaugeName.value) ?? named(worst.value?.name) ?? run.gauges[0];
});
</script>

<template>
  <div class="stack view">
    <FigureList
      v-if="worst"
      headline
      :figures="[{ label: 'Worst gauge', value: worst.name }, ...damageFigures(worst)]"
    />
    <NoticeBox
      v-if="!fatigue"
      tone="info"
      messages="Cycles are counted. For damage and life, choose or type an S-N curve."
    />
    <NoticeBox :messages="fatigueCautions([run], fatigue?.settings)" />
    <div v-if="gauge" class="grow columns">
      <ResultTable
        class="surface"
        :table="countTable(run, fatigue)"
        :row-key="({ name }) => name"
        :selected="gauge.name"
        @update:selected="gaugeName = $event"
      >
        <template #name="{ text }">
          {{ text }} <span v-if="text === worst?.name" class="badge danger">Worst</span>
        </template>
      </ResultTable>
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
