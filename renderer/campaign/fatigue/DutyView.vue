<script setup lang="ts">
import { computed, ref } from 'vue';
import type { DynamicRun } from '#app/analysis/result.ts';
import type { Test } from '#app/campaign/test.ts';
import type { FatigueAssessment } from '#app/fatigue/stress/assess-fatigue.ts';
import { problemOf, solved } from '#app/fatigue/problem.ts';
import { fatigueCautions } from '#app/views/fatigue/cautions.ts';
import { dutyPlot, dutyTable, rigTestFigures, rigTestTable } from '#app/views/fatigue/duty-cycle.ts';
import { lifeFigures } from '#app/views/fatigue/life-tables.ts';
import PlotChart from '#renderer/components/charts/PlotChart.vue';
import EmptyState from '#renderer/components/EmptyState.vue';
import FigureList from '#renderer/components/FigureList.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import PanelCard from '#renderer/components/PanelCard.vue';
import TabBar from '#renderer/components/TabBar.vue';
import ResultTable from '#renderer/components/tables/ResultTable.vue';
import BasisNote from './BasisNote.vue';
import DutyFields from './DutyFields.vue';
import RigTestFields from './RigTestFields.vue';

const { runs, fatigue } = defineProps<{ runs: readonly DynamicRun[]; fatigue: FatigueAssessment | null | undefined }>();
const test = defineModel<Test>({ required: true });

const duty = computed(() => solved(fatigue?.dutyCycle));
const rigTest = computed(() => solved(fatigue?.bench));
const mixed = computed(() => runs.filter(({ name }) => duty.value?.mix.some(({ run }) => run === name)));
const plot = computed(() => duty.value && dutyPlot(duty.value, rigTest.value));

const views = computed(() => ['Chart', 'Lives', ...(rigTest.value ? ['Rig stresses'] : [])]);
const wanted = ref('Chart');
const view = computed(() => (views.value.includes(wanted.value) ? wanted.value : 'Chart'));
</script>

<template>
  <div class="grow columns">
    <div class="stack scroll">
      <DutyFields :results="runs" />
      <PanelCard title="Rig test of equal damage">
        <RigTestFields v-model="test" />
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
      <NoticeBox :messages="[...fatigueCautions(mixed, fatigue.settings), ...(rigTest?.warnings ?? [])]" />
      <PlotChart v-if="view === 'Chart'" class="grow" :plot="plot!" />
      <ResultTable v-else-if="view === 'Lives'" class="grow surface" :table="dutyTable(duty)" />
      <ResultTable v-else class="grow surface" :table="rigTestTable(rigTest!)" />
      <PanelCard
        v-if="rigTest"
        title="Rig test"
        class="rig-test"
        :note="`Equal damage at gauge ${rigTest.matched.name}`"
      >
        <FigureList headline :figures="rigTestFigures(rigTest)" />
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

.rig-test {
  flex: none;
}
</style>
