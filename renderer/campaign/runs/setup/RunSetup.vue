<script setup lang="ts">
import { computed } from 'vue';
import type { RunAnalysis } from '#app/analysis/result.ts';
import { readsGauges, runKindNames, runKinds, type Run } from '#app/campaign/run.ts';
import type { Test } from '#app/campaign/test.ts';
import { packOf } from '#app/springs/leaf/pack-of.ts';
import { sameContent } from '#app/springs/same-content.ts';
import { useRunPart } from '#renderer/campaign/run-part.ts';
import CheckField from '#renderer/components/fields/CheckField.vue';
import QuantityField from '#renderer/components/fields/QuantityField.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import TextField from '#renderer/components/fields/TextField.vue';
import PanelCard from '#renderer/components/PanelCard.vue';
import { useQuery } from '#renderer/composables/query.ts';
import { useUnits } from '#renderer/composables/workspace.ts';
import BaselinePanel from './BaselinePanel.vue';
import GaugeChannels from './GaugeChannels.vue';
import TransducerFields from './TransducerFields.vue';

const { run, result } = defineProps<{ run: Run; result: RunAnalysis | undefined }>();
const test = defineModel<Test>({ required: true });

const units = useUnits();
const { draft, errors, path } = useRunPart(() => run.id);
/** The fault is the later run's, whichever was renamed. */
const isNameTaken = computed(() =>
  test.value.runs.some(({ id, name }) => id !== run.id && name === draft.value.name.trim()),
);

const { data: recording } = useQuery('recordings.get', () => ({ id: run.recordingId }));
const channels = computed(() => recording.value?.channels ?? []);
/** With the test's calculated channels. */
const offered = computed(() => [...channels.value, ...(test.value.calculated ?? [])]);
const hasGauges = computed(() => test.value.gauges.length > 0 && readsGauges(draft.value.kind));

const isZeroedOnFirst = computed({
  get: () => sameContent(draft.value.processing.zero, { reading: 1 }),
  set: (isOn) => (draft.value.processing.zero = isOn ? { reading: 1 } : undefined),
});

const kindOptions = runKinds.map((value) => ({ value, label: runKindNames[value] }));
const placeOptions = computed(() => {
  const found = run.onRig === undefined && result?.kind === 'dynamic' && (result.endurance ? 'a rig' : 'a road');
  return [
    { value: undefined, label: found ? `Automatic: ${found}` : 'Automatic' },
    { value: true, label: 'A rig' },
    { value: false, label: 'A road' },
  ];
});
const leafOptions = computed(() => [
  { value: undefined, label: 'The assembly' },
  ...(packOf(test.value.spring)?.leaves ?? []).map((_, index) => ({
    value: index + 1,
    label: `Leaf ${index + 1} alone`,
  })),
]);
</script>

<template>
  <div class="panels grow">
    <PanelCard title="Run" :note="recording?.source.name">
      <TextField
        v-model="draft.name"
        label="Name"
        lazy
        :error="isNameTaken ? 'another run has this name' : errors.name"
      />
      <SelectField v-model="draft.kind" label="Kind" :options="kindOptions" />
      <SelectField
        v-if="draft.kind === 'dynamic'"
        v-model="draft.onRig"
        label="Recorded on"
        hint="The cycles of all runs on a rig are counted as one endurance test"
        :options="placeOptions"
      />
      <SelectField
        v-if="hasGauges && leafOptions.length > 2"
        v-model="draft.leafAlone"
        label="Tested"
        :options="leafOptions"
      />
      <QuantityField
        v-model="draft.sampleRate"
        label="Sample rate"
        kind="frequency"
        hint="Takes the place of the recording's own time base"
        :placeholder="channels[0]?.sampleRate ?? 'unknown'"
        :error="errors.sampleRate"
        optional
        lazy
      />
      <QuantityField
        v-if="draft.kind === 'dynamic'"
        v-model="draft.distance"
        label="Distance driven"
        kind="distance"
        hint="During the part of the recording that is analysed. Left empty, it comes from the speed"
        :placeholder="result?.distanceBySpeed ? units.figure(result.distanceBySpeed, 'distance') : undefined"
        :error="errors.distance"
        optional
        lazy
      />
      <QuantityField
        v-if="draft.kind === 'ring-down' || (draft.kind === 'dynamic' && (draft.distance || draft.speed))"
        v-model="draft.carriedLoad"
        label="Load carried"
        kind="force"
        :error="errors.carriedLoad"
        optional
        lazy
      />
      <CheckField
        v-if="hasGauges && draft.kind === 'static'"
        v-model="isZeroedOnFirst"
        label="The first reading is the zero"
      />
      <TransducerFields v-model="draft" :path :channels="offered" />
      <TextField v-model="draft.notes" label="Notes" :lines="2" :error="errors.notes" stacked />
    </PanelCard>
    <template v-if="hasGauges">
      <GaugeChannels
        v-model="draft.gaugeChannels"
        :gauges="test.gauges"
        :leaf-alone="draft.leafAlone"
        :channels="offered"
      />
      <BaselinePanel
        v-model="draft.baseline"
        :test
        :run-id="run.id"
        :result
        :errors
        @layout-state="test = { ...test, baselineState: $event }"
      />
    </template>
  </div>
</template>

<style scoped>
.panels {
  --field-width: 200px;
  display: grid;
  grid-template: minmax(0, 1fr) / repeat(3, minmax(0, 1fr));
  gap: 10px;
}
</style>
