<script setup lang="ts">
import { computed } from 'vue';
import type { DynamicRun, Endurance } from '#app/analysis/result.ts';
import { type HistoryChanges, withHistorySettings } from '#app/campaign/edit-runs.ts';
import { givenSettingsOf, historySettingsOf, type Run } from '#app/campaign/run.ts';
import { rigSignalStyles } from '#app/views/fatigue/endurance.ts';
import { useRunPart } from '#renderer/campaign/run-part.ts';
import QuantityField from '#renderer/components/fields/QuantityField.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import { usePart } from '#renderer/composables/document.ts';
import { useUnits } from '#renderer/composables/workspace.ts';

const { history, result } = defineProps<{ history: Endurance; result: DynamicRun }>();

const units = useUnits();
const runs = usePart<Run[]>(() => ['runs']).draft;
const { draft, errors } = useRunPart(() => result.id);

const usual = historySettingsOf([]);
const settings = computed(() =>
  givenSettingsOf(runs.value.filter(({ name }) => history.runs.some((part) => part.name === name))),
);
const change = (changes: HistoryChanges): unknown =>
  (runs.value = withHistorySettings(runs.value, history.runs, changes));

const countedKind = computed(() => rigSignalStyles[history.countedOn].kind);
const carried = computed(() => history.runs[history.runs.findIndex(({ name }) => name === result.name) - 1]?.cycles);
const gaugeOptions = computed(() => {
  const names = new Set([...result.gauges.map(({ name }) => name), settings.value.enduranceGauge ?? []].flat());
  return [
    { value: undefined, label: 'Highest amplitude' },
    ...[...names].map((name) => ({ value: name, label: name })),
  ];
});
</script>

<template>
  <div class="row wrap fields">
    <QuantityField
      :model-value="settings.rateDrop"
      stacked
      lazy
      optional
      label="Failed when the rate falls by"
      kind="percent"
      :placeholder="usual.rateDrop"
      :error="errors.rateDrop"
      @update:model-value="change({ rateDrop: $event })"
    />
    <QuantityField
      v-if="history.countedOn === 'displacement'"
      :model-value="settings.plannedStroke"
      stacked
      lazy
      optional
      label="Planned stroke ±"
      hint="Cycles below it are not the required ones. Left empty, it is that of the planned rig test, if there is one."
      kind="length"
      :error="errors.plannedStroke"
      @update:model-value="change({ plannedStroke: $event })"
    />
    <QuantityField
      :model-value="settings.minRange?.[history.countedOn]"
      stacked
      lazy
      optional
      :label="`Minimum ${history.countedOn} range`"
      hint="A smaller range is not a cycle. Left empty, every cycle above the noise counts."
      :kind="countedKind"
      :placeholder="history.minRange === null ? undefined : units.rounded(history.minRange, countedKind)"
      :error="errors[`minRange.${history.countedOn}`]"
      @update:model-value="change({ minRange: $event === undefined ? undefined : { [history.countedOn]: $event } })"
    />
    <SelectField
      v-if="gaugeOptions.length > 1"
      :model-value="settings.enduranceGauge"
      stacked
      label="Gauge"
      :options="gaugeOptions"
      @update:model-value="change({ enduranceGauge: $event })"
    />
    <QuantityField
      :model-value="draft.cyclesBefore"
      stacked
      lazy
      optional
      label="Cycles before this run"
      hint="Left empty, the count goes on from the run before. Type it only if some cycles were not recorded."
      kind="cycles"
      :placeholder="carried ?? 0"
      :error="errors.cyclesBefore"
      @update:model-value="Object.assign(draft, { cyclesBefore: $event, onRig: true })"
    />
  </div>
</template>

<style scoped>
.fields {
  align-items: start;
  column-gap: 12px;
}

.fields > * {
  width: 176px;
}
</style>
