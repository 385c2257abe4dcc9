<script setup lang="ts">
import { computed, ref } from 'vue';
import type { DynamicRun } from '#app/analysis/result.ts';
import type { Test } from '#app/analysis/test.ts';
import type { FatigueAssessment } from '#app/fatigue/assess-fatigue.ts';
import { isProblem, type Problem } from '#app/fatigue/problem.ts';
import { fatigueCautions } from '#app/fatigue/views/cautions.ts';
import { benchColumns, benchFigures, dutyColumns, dutyPlot, lifeFigures } from '#app/fatigue/views/life-tables.ts';
import PlotChart from '#renderer/components/charts/PlotChart.vue';
import EmptyState from '#renderer/components/EmptyState.vue';
import FigureList from '#renderer/components/FigureList.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import PanelCard from '#renderer/components/PanelCard.vue';
import TabBar from '#renderer/components/TabBar.vue';
import DataTable from '#renderer/components/tables/DataTable.vue';
import BasisNote from './BasisNote.vue';
import BenchFields from './BenchFields.vue';
import DutyFields from './DutyFields.vue';

const { runs, fatigue } = defineProps<{ runs: readonly DynamicRun[]; fatigue: FatigueAssessment | null | undefined }>();
const test = defineModel<Test>({ required: true });

const solved = <Result extends object>(result?: Result | Problem | null): Result | undefined =>
  result && !isProblem(result) ? result : undefined;
const problemOf = (result?: object | null): string | undefined =>
  result && isProblem(result) ? result.problem : undefined;

const duty = computed(() => solved(fatigue?.dutyCycle));
const bench = computed(() => solved(fatigue?.bench));
const mixed = computed(() => runs.filter(({ name }) => duty.value?.mix.some(({ run }) => run === name)));
const plot = computed(() => duty.value && dutyPlot(duty.value, bench.value));

const views = computed(() => ['Chart', 'Lives', ...(bench.value ? ['Bench stresses'] : [])]);
const wanted = ref('Chart');
const view = computed(() => (views.value.includes(wanted.value) ? wanted.value : 'Chart'));
</script>

<template>
  <EmptyState
    v-if="!test.fatigue"
    title="No S-N curve yet"
    text="Choose one under Cycles and damage, then mix the runs here."
  />
  <div v-else class="grow columns">
    <div class="stack scroll">
      <DutyFields v-model="test" />
      <PanelCard title="Bench test of equal damage">
        <BenchFields v-model="test" />
        <NoticeBox :messages="problemOf(fatigue?.bench)" />
      </PanelCard>
    </div>
    <div v-if="duty && fatigue" class="stack results">
      <div class="row">
        <FigureList
          class="grow"
          headline
          :figures="[{ label: 'Worst gauge', value: duty.worst.name }, ...lifeFigures(duty.worst)]"
        />
        <TabBar
          :model-value="view"
          segmented
          label="Duty cycle views"
          :options="views.map((value) => ({ value, label: value }))"
          @update:model-value="wanted = $event"
        />
      </div>
      <NoticeBox :messages="[...fatigueCautions(mixed, fatigue.settings), ...(bench?.warnings ?? [])]" />
      <PlotChart v-if="view === 'Chart'" class="grow" :plot="plot!" />
      <DataTable
        v-else-if="view === 'Lives'"
        class="grow surface"
        label="Lives"
        :columns="dutyColumns(duty)"
        :rows="duty.gauges"
      />
      <DataTable v-else class="grow surface" label="Bench stresses" :columns="benchColumns" :rows="bench!.gauges" />
      <PanelCard v-if="bench" title="Bench test" class="bench" :note="`Equal damage at gauge ${bench.matched.name}`">
        <FigureList headline :figures="benchFigures(bench)" />
      </PanelCard>
      <BasisNote :settings="fatigue.settings" :runs="mixed" />
    </div>
    <EmptyState
      v-else
      title="No life in distance yet"
      :text="
        problemOf(fatigue?.dutyCycle) ??
        'Give each run its distance and its share of the driving, such as 70, 25 and 5 per cent.'
      "
    />
  </div>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template: minmax(0, 1fr) / 340px minmax(0, 1fr);
  gap: 10px;
}

.results {
  gap: 8px;
}

.bench {
  flex: none;
}
</style>
