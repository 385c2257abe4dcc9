<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed, ref } from 'vue';
import type { DynamicRun } from '#app/analysis/result.ts';
import { isEnduranceRun, type Run } from '#app/campaign/run.ts';
import type { Test } from '#app/campaign/test.ts';
import type { FatigueAssessment } from '#app/fatigue/assess-fatigue.ts';
import type { RigSignal } from '#app/fatigue/endurance/endurance.ts';
import { USUAL_RATE_DROP } from '#app/fatigue/settings.ts';
import {
  describeFailureRule,
  enduranceFigures,
  extremesPlot,
  ratePlot,
  rigSignalStyles,
  signalsFollowed,
} from '#app/views/fatigue/endurance.ts';
import { useLiveAnalysis } from '#renderer/campaign/live-analysis.ts';
import { useRunPart } from '#renderer/campaign/run-part.ts';
import RunNotices from '#renderer/campaign/RunNotices.vue';
import PlotChart from '#renderer/components/charts/PlotChart.vue';
import EmptyState from '#renderer/components/EmptyState.vue';
import QuantityField from '#renderer/components/fields/QuantityField.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import FigureList from '#renderer/components/FigureList.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import { useUnits } from '#renderer/composables/workspace.ts';
import SaveLifeDialog from './SaveLifeDialog.vue';

const { run, result } = defineProps<{
  run: Run;
  result: DynamicRun | undefined;
  problem: string | undefined;
  fatigue: FatigueAssessment | null;
}>();
const test = defineModel<Test>({ required: true });

const units = useUnits();
const { draft, errors } = useRunPart(() => run.id);
useLiveAnalysis(() => Boolean(result?.isLive && result.endurance));

const endurance = computed(() => result?.endurance);
const countedOn = computed(() => (run.displacement ? 'displacement' : run.load ? 'load' : 'stress'));
const gaugeOptions = computed(() => {
  const names = new Set([...(result?.gauges ?? []).map(({ name }) => name), run.enduranceGauge ?? []].flat());
  return [
    { value: undefined, label: 'Highest amplitude' },
    ...[...names].map((name) => ({ value: name, label: name })),
  ];
});

const signals = computed(() => (endurance.value ? signalsFollowed(endurance.value) : []));
const wantedSignal = ref<RigSignal>('load');
const signal = computed(() => (signals.value.includes(wantedSignal.value) ? wantedSignal.value : signals.value[0]!));
const extremes = computed(() => endurance.value && extremesPlot(endurance.value, signal.value));
const rate = computed(() => endurance.value && ratePlot(endurance.value));
const saving = ref(false);
</script>

<template>
  <EmptyState
    v-if="!isEnduranceRun(run)"
    title="This run is not on a rig"
    text="A run with load and displacement channels is followed cycle by cycle. Choose them on the Runs tab, or count this run as it is."
  >
    <ElButton type="primary" @click="draft.cyclesBefore = 0">Count its cycles</ElButton>
  </EmptyState>
  <div v-else class="stack grow view">
    <div class="row wrap controls">
      <QuantityField
        v-model="draft.rateDrop"
        inline
        lazy
        optional
        label="Failed when the rate falls by"
        kind="percent"
        :placeholder="USUAL_RATE_DROP"
        :error="errors.rateDrop"
      />
      <QuantityField
        :model-value="draft.minRange?.[countedOn]"
        inline
        lazy
        optional
        :label="`Minimum ${countedOn} range`"
        hint="A smaller range is not a cycle. Left empty, it is a quarter of the usual range."
        :kind="rigSignalStyles[countedOn].kind"
        :placeholder="endurance ? units.rounded(endurance.minRange, rigSignalStyles[countedOn].kind) : undefined"
        :error="errors[`minRange.${countedOn}`]"
        @update:model-value="draft.minRange = $event === undefined ? undefined : { [countedOn]: $event }"
      />
      <QuantityField
        v-model="draft.cyclesBefore"
        inline
        lazy
        optional
        label="Cycles before this run"
        hint="What the specimen had already run. They are added to every cycle number."
        kind="cycles"
        :placeholder="0"
        :error="errors.cyclesBefore"
      />
      <SelectField
        v-if="gaugeOptions.length > 1"
        v-model="draft.enduranceGauge"
        inline
        label="Gauge"
        :options="gaugeOptions"
      />
    </div>
    <NoticeBox tone="danger" :messages="problem" />
    <div v-if="result && endurance" class="row">
      <FigureList class="grow" headline :figures="enduranceFigures(result, endurance, fatigue)" />
      <span v-if="result.isLive" class="badge good">Recording</span>
      <ElButton type="primary" :disabled="!endurance.cycles" @click="saving = true"
        >Save as the specimen's life</ElButton
      >
    </div>
    <RunNotices v-if="result" :run="result" />
    <template v-if="endurance && extremes">
      <NoticeBox v-if="!endurance.rate" tone="info" :messages="describeFailureRule(endurance, units)" />
      <div class="grow charts">
        <PlotChart v-if="rate" :plot="rate" />
        <PlotChart :plot="extremes">
          <SelectField
            :model-value="signal"
            inline
            label="Of"
            :options="signals.map((value) => ({ value, label: rigSignalStyles[value].title }))"
            @update:model-value="wantedSignal = $event"
          />
        </PlotChart>
      </div>
      <SaveLifeDialog v-if="saving" :test :run :endurance @close="saving = false" />
    </template>
  </div>
</template>

<style scoped>
.view {
  gap: 8px;
}

.controls {
  column-gap: 16px;
}

.charts {
  display: grid;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  gap: 10px;
}
</style>
