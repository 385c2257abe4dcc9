<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed, ref } from 'vue';
import type { DynamicRun } from '#app/analysis/result.ts';
import type { Run } from '#app/campaign/run.ts';
import type { Test } from '#app/campaign/test.ts';
import type { RigSignal } from '#app/fatigue/endurance/endurance.ts';
import type { JudgedTest } from '#app/verdict/result.ts';
import {
  describeHistory,
  enduranceFigures,
  extremesPlot,
  historyOfRun,
  historyTitle,
  ratePlot,
  rigSignalStyles,
  sagPlot,
  signalsFollowed,
} from '#app/views/fatigue/endurance.ts';
import { useLiveAnalysis } from '#renderer/campaign/live-analysis.ts';
import { useRunPart } from '#renderer/campaign/run-part.ts';
import RunNotices from '#renderer/campaign/RunNotices.vue';
import PlotChart from '#renderer/components/charts/PlotChart.vue';
import EmptyState from '#renderer/components/EmptyState.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import FigureList from '#renderer/components/FigureList.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import { action } from '#renderer/composables/action.ts';
import { useUnits } from '#renderer/composables/workspace.ts';
import HistoryFields from './HistoryFields.vue';
import SaveLifeDialog from './SaveLifeDialog.vue';

const { run, result, analysis } = defineProps<{
  test: Test;
  run: Run;
  result: DynamicRun | undefined;
  problem: string | undefined;
  analysis: JudgedTest | undefined;
}>();

const units = useUnits();
const { draft } = useRunPart(() => run.id);

const history = computed(() => analysis && result && historyOfRun(analysis, result));
const isLive = computed(() =>
  Boolean(analysis?.runs.some((each) => each.isLive && historyOfRun(analysis, each) === history.value)),
);
useLiveAnalysis(() => isLive.value);

const signals = computed(() => (history.value ? signalsFollowed(history.value) : []));
const wantedSignal = ref<RigSignal>('load');
const signal = computed(() => (signals.value.includes(wantedSignal.value) ? wantedSignal.value : signals.value[0]));
const extremes = computed(() => signal.value && extremesPlot(history.value!, signal.value));
const rate = computed(() => history.value && ratePlot(history.value));
const sag = computed(() => history.value && sagPlot(history.value));
const saving = ref(false);
const save = action(() => (saving.value = true));
</script>

<template>
  <div v-if="!result || !analysis">
    <NoticeBox :tone="problem ? 'danger' : 'info'" :messages="problem ?? 'Counting…'" />
  </div>
  <RunNotices v-else-if="!history && run.onRig" :run="result" />
  <EmptyState
    v-else-if="!history"
    title="This run is not on a rig"
    text="Only the cycles of a rig are part of an endurance test. The run's Setup says whether it is on a rig or a road."
  >
    <ElButton type="primary" @click="draft.onRig = true">It is on a rig</ElButton>
  </EmptyState>
  <div v-else class="stack grow view">
    <div class="row">
      <HistoryFields class="grow" :history :result />
      <span v-if="isLive" class="badge good">Recording</span>
      <ElButton type="primary" :disabled="!history.cycles" @click="save">Save as the specimen's life</ElButton>
    </div>
    <FigureList headline :figures="enduranceFigures(history, analysis)" />
    <RunNotices :run="result" />
    <div class="grow charts">
      <PlotChart v-if="rate" :plot="rate" />
      <PlotChart v-if="extremes" :plot="extremes">
        <SelectField
          :model-value="signal"
          inline
          label="Of"
          :options="signals.map((value) => ({ value, label: rigSignalStyles[value].title }))"
          @update:model-value="wantedSignal = $event!"
        />
      </PlotChart>
      <PlotChart v-if="sag" :plot="sag" />
    </div>
    <p class="muted small">
      <strong>{{ historyTitle(history) }}.</strong> {{ describeHistory(history, units).join(' ') }}
    </p>
    <SaveLifeDialog v-if="saving" :test :history :verdict="analysis.verdict" @close="saving = false" />
  </div>
</template>

<style scoped>
.view {
  --notices-height: 50px;
  gap: 8px;
}

.charts {
  display: grid;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  gap: 10px;
}
</style>
