<script setup lang="ts">
import { refThrottled } from '@vueuse/core';
import { greatest } from 'd3-array';
import { ElButton } from 'element-plus';
import { computed, ref, shallowRef, watch } from 'vue';
import type { StressRun } from '#app/analysis/result.ts';
import type { JudgedTest } from '#app/verdict/result.ts';
import type { Test } from '#app/campaign/test.ts';
import { withLeaves } from '#app/drawing/map/values.ts';
import { peakGauge } from '#app/views/runs/run-figures.ts';
import { runConditions, runView } from '#app/views/runs/run-view.ts';
import { feLoadIn, stressMapOf, type MapView } from '#app/views/runs/stress-map.ts';
import RunNotices from '#renderer/campaign/RunNotices.vue';
import FigureList from '#renderer/components/FigureList.vue';
import PanelCard from '#renderer/components/PanelCard.vue';
import TabBar from '#renderer/components/TabBar.vue';
import CheckField from '#renderer/components/fields/CheckField.vue';
import { useQuery } from '#renderer/composables/query.ts';
import { useUnits } from '#renderer/composables/workspace.ts';
import StressMap from '#renderer/stress-map/StressMap.vue';
import FeDialog from './FeDialog.vue';
import LeafPicker from './LeafPicker.vue';
import MapSlider from './MapSlider.vue';

type Show = NonNullable<MapView['show']>;

const SLIDER_MS = 60;

const { test, analysis, run } = defineProps<{ test: Test; analysis: JudgedTest; run: StressRun }>();
const emit = defineEmits<{ open: [name: string] }>();
const selected = defineModel<string>('selected');
const units = useUnits();

const shows = computed(() =>
  (
    [
      { value: 'peak', label: 'Peak' },
      { value: 'mean', label: 'Mean' },
      { value: 'valley', label: 'Valley' },
      { value: 'moment', label: 'At a time', hidden: !run.duration },
      { value: 'damage', label: 'Damage', hidden: !analysis.fatigue },
      { value: 'life', label: 'Life', hidden: !analysis.fatigue },
    ] satisfies { value: Show; label: string; hidden?: boolean }[]
  ).filter(({ hidden }) => !hidden),
);
const wanted = ref<Show>('peak');
const show = computed({
  get: () =>
    run.kind === 'dynamic' && shows.value.some(({ value }) => value === wanted.value) ? wanted.value : 'peak',
  set: (value) => (wanted.value = value),
});
const stress = ref<'total' | 'dynamic'>('total');

const [isMirrored, isEditingFe, leaves] = [ref(true), ref(false), ref<number[]>()];
const loads = ref<'one' | 'all'>('one');
const loadOptions = [
  { value: 'one', label: 'One load' },
  { value: 'all', label: 'All loads' },
] as const;
const allLoads = computed(() => run.kind === 'static' && loads.value === 'all');

/** Undefined is the load of the FE model, or else the peak: of the load, or of the most stressed gauge. */
const position = ref<number>();
watch(
  () => run.id,
  () => (position.value = undefined),
);
const peakTime = computed(() => (run.kind === 'dynamic' ? peakGauge(run.gauges)?.peakTime : undefined));
const at = computed({
  get: () =>
    position.value ?? (run.kind === 'static' ? (feLoadIn(test, run) ?? run.peakLoad) : (peakTime.value ?? run.start)),
  set: (value) => (position.value = value),
});

const time = refThrottled(at, SLIDER_MS);
const stresses = useQuery(
  'analysis.stressesAt',
  () =>
    show.value === 'moment'
      ? { testId: test.id, runId: run.id, gauges: run.gauges.map(({ name }) => name), time: time.value }
      : null,
  { tables: ['tests'] },
);
const moment = shallowRef<MapView['moment']>();
watch(stresses.data, (answer) => (moment.value = answer && { time: time.value, stresses: answer }));

const whole = computed(() =>
  stressMapOf(test, analysis, run, units.value, {
    show: show.value,
    dynamic: stress.value === 'dynamic',
    load: allLoads.value ? undefined : at.value,
    allLoads: allLoads.value,
    asRead: !isMirrored.value,
    moment: moment.value ?? { time: at.value, stresses: [] },
  }),
);
const leafCount = computed(() => whole.value?.pack.leaves.length ?? 0);
const data = computed(() => {
  const picked = leaves.value?.filter((leaf) => leaf <= leafCount.value);
  return whole.value && picked?.length ? withLeaves(whole.value, picked) : whole.value;
});
// The lines of several leaves at every load would hide each other.
watch(allLoads, (isAll) => {
  const highest = greatest(whole.value?.gauges ?? [], ({ value }) => Math.abs(value ?? 0));
  if (isAll && highest && leafCount.value > 1) leaves.value ??= [highest.leaf];
});
const isStress = computed(() => show.value !== 'damage' && show.value !== 'life');

/** The dialog compares the gauges of the map, which must then show stresses at one load. */
function editFe(): void {
  [loads.value, isEditingFe.value] = ['one', true];
  if (!isStress.value) show.value = 'peak';
}

const stressOptions = computed(() => [
  { value: 'total' as const, label: 'Total' },
  { value: 'dynamic' as const, label: run.kind === 'dynamic' ? 'Dynamic' : 'Without baseline' },
]);
</script>

<template>
  <div class="layout grow">
    <div class="stack">
      <StressMap
        v-if="data"
        v-model:selected="selected"
        class="grow"
        :data
        :name="`${run.name} stress map`"
        @open="emit('open', $event)"
      >
        <TabBar v-if="run.kind === 'dynamic'" v-model="show" label="What the map shows" :options="shows" segmented />
        <TabBar v-if="run.kind === 'static'" v-model="loads" label="Loads" :options="loadOptions" segmented />
        <TabBar v-if="run.hasBaseline && isStress" v-model="stress" label="Stress" :options="stressOptions" segmented />
      </StressMap>
      <MapSlider
        v-if="run.kind === 'static' && !allLoads"
        v-model="at"
        label="Load"
        kind="force"
        :stops="run.loadSteps"
      />
      <MapSlider
        v-else-if="show === 'moment'"
        v-model="at"
        label="Time"
        kind="time"
        :stops="[run.start, run.parts.at(-1)!.end - 1 / run.sampleRate!]"
        :step="1 / run.sampleRate!"
      />
    </div>
    <div class="stack">
      <PanelCard v-if="data" class="shown" title="Show">
        <div>
          <LeafPicker v-if="leafCount > 1" v-model="leaves" :count="leafCount" />
          <CheckField
            v-if="isStress && data.gauges.some(({ face }) => face === 'compression')"
            v-model="isMirrored"
            label="Mirror compression gauges"
            hint="Draws them with their sign reversed, beside those of the tension face"
          />
        </div>
        <ElButton v-if="!run.leafAlone" size="small" @click="editFe">FE stresses…</ElButton>
        <FeDialog v-if="isEditingFe" :test :data="whole!" @close="isEditingFe = false" />
      </PanelCard>
      <PanelCard class="grow" title="This run">
        <FigureList :figures="runView(run, { test, analysis, units }).figures" headline />
        <p v-for="line in runConditions(run)" :key="line" class="muted small">{{ line }}.</p>
        <RunNotices :run />
      </PanelCard>
    </div>
  </div>
</template>

<style scoped>
.layout {
  --notices-height: none;
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) 216px;
  gap: 10px;
}

.shown {
  flex: none;
}
</style>
