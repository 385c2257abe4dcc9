<script setup lang="ts">
import { useTimeoutFn } from '@vueuse/core';
import { greatest } from 'd3-array';
import { ElButton } from 'element-plus';
import { computed, ref, watch } from 'vue';
import { withRun } from '#app/analysis/edit-runs.ts';
import type { DynamicRun } from '#app/analysis/result.ts';
import type { Run } from '#app/analysis/run.ts';
import type { Test } from '#app/analysis/test.ts';
import { enduranceRulesSchema } from '#app/api/fatigue.ts';
import { fieldErrors } from '#app/errors/parse-input.ts';
import { benchSignals, type BenchSignal } from '#app/fatigue/endurance/endurance.ts';
import {
  benchSignalStyles,
  enduranceFigures,
  enduranceWarnings,
  extremesPlot,
  ratePlot,
} from '#app/fatigue/views/endurance-views.ts';
import { USUAL_RATE_DROP } from '#app/fatigue/settings.ts';
import PlotChart from '#renderer/components/charts/PlotChart.vue';
import QuantityField from '#renderer/components/fields/QuantityField.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import FigureList from '#renderer/components/FigureList.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import { useQuery } from '#renderer/composables/query.ts';
import SaveLifeDialog from './SaveLifeDialog.vue';

const { run, result } = defineProps<{ run: Run; result: DynamicRun | undefined }>();
const test = defineModel<Test>({ required: true });
const gaugeName = defineModel<string>('gaugeName');

/** A live run is counted again after this pause, or after five times as long as the count took. */
const LEAST_PAUSE_MS = 2000;

const rateDrop = ref(run.rateDrop ?? USUAL_RATE_DROP);
const gate = ref<number>();
const rules = computed(() => ({ rateDrop: rateDrop.value, gate: gate.value }));
const errors = computed(() => fieldErrors(enduranceRulesSchema, rules.value));
watch(rateDrop, (share) => {
  if (!errors.value.rateDrop) test.value = withRun(test.value, { ...run, rateDrop: share });
});

const gauges = computed(() => result?.gauges ?? []);
const gauge = computed(
  () =>
    gauges.value.find(({ name }) => name === gaugeName.value) ?? greatest(gauges.value, ({ amplitude }) => amplitude),
);

const { data, error, pending, refresh } = useQuery(
  'fatigue.endurance',
  () => {
    if (Object.keys(errors.value).length > 0) return null;
    const chosen = gauge.value && { name: gauge.value.name, baseline: gauge.value.baseline };
    return { testId: test.value.id, runId: run.id, gauge: chosen, ...rules.value };
  },
  { tables: ['tests'], label: 'Counting bench cycles' },
);

const pause = ref(LEAST_PAUSE_MS);
const later = useTimeoutFn(refresh, pause, { immediate: false });
let askedAt = performance.now();
watch(pending, (isPending) => {
  later.stop();
  if (isPending) askedAt = performance.now();
  else if (data.value?.live) {
    pause.value = Math.max(LEAST_PAUSE_MS, 5 * (performance.now() - askedAt));
    later.start();
  }
});

const countedOn = computed(() => benchSignalStyles[run.displacement ? 'displacement' : run.load ? 'load' : 'stress']);
const signals = computed(() => benchSignals.filter((signal) => data.value?.signals[signal]));
const wantedSignal = ref<BenchSignal>('load');
const signal = computed(() => (signals.value.includes(wantedSignal.value) ? wantedSignal.value : signals.value[0]!));
const extremes = computed(() => data.value && extremesPlot(data.value, signal.value));
const rate = computed(() => data.value && ratePlot(data.value));
const warnings = computed(() => [
  ...(data.value ? enduranceWarnings(data.value) : []),
  ...(run.processing.window ? ['Only the cycles within the time window of this run are counted.'] : []),
]);
const saving = ref(false);
</script>

<template>
  <div class="stack grow view">
    <div class="row wrap controls">
      <QuantityField
        v-model="rateDrop"
        inline
        lazy
        label="Failed when the rate falls by"
        kind="percent"
        :error="errors.rateDrop"
      />
      <QuantityField
        v-model="gate"
        inline
        lazy
        optional
        :label="`Least ${countedOn.title.toLowerCase()} swing`"
        hint="A smaller swing is not a cycle. Left empty, it is a quarter of the usual swing."
        :kind="countedOn.kind"
        :placeholder="data && Number(data.gate.toPrecision(3))"
        :error="errors.gate"
      />
      <SelectField
        v-if="gauge"
        :model-value="gauge.name"
        inline
        label="Gauge"
        :options="gauges.map(({ name }) => ({ value: name, label: name }))"
        @update:model-value="gaugeName = $event"
      />
      <span class="grow" />
      <span v-if="data?.live" class="badge good">Recording</span>
      <ElButton type="primary" :disabled="!data?.cycles" @click="saving = true">Save as the specimen's life</ElButton>
    </div>
    <NoticeBox tone="danger" :messages="error" />
    <template v-if="data && extremes">
      <FigureList headline :figures="enduranceFigures(data, result?.hasBaseline)" />
      <NoticeBox :messages="warnings" />
      <div class="grow charts">
        <PlotChart v-if="rate" :plot="rate" />
        <PlotChart :plot="extremes">
          <SelectField
            :model-value="signal"
            inline
            label="Of"
            :options="signals.map((value) => ({ value, label: benchSignalStyles[value].title }))"
            @update:model-value="wantedSignal = $event"
          />
        </PlotChart>
      </div>
      <SaveLifeDialog v-if="saving" :test :run :endurance="data" :rate-drop @close="saving = false" />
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
