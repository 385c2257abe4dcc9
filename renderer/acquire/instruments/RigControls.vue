<script setup lang="ts">
import { ElSlider } from 'element-plus';
import { computed, ref, watch } from 'vue';
import type { LiveView } from '#app/acquisition/live-view.ts';
import { rigMotionSchema } from '#app/acquisition/simulated-rig.ts';
import { fieldErrors } from '#app/errors/parse-input.ts';
import QuantityField from '#renderer/components/fields/QuantityField.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import { useUnits } from '#renderer/composables/workspace.ts';
import { call } from '#renderer/host/api.ts';

const { rig } = defineProps<{ rig: NonNullable<LiveView['rig']> }>();

const motions = [
  { value: 'hold', label: 'Hold the load' },
  { value: 'sine', label: 'Sine' },
  { value: 'road', label: 'Rough road' },
] as const;

const units = useUnits();
const draft = ref({ ...rig.motion });
const errors = computed(() => fieldErrors(rigMotionSchema, draft.value));
// A stop halts the rig.
watch(
  () => rig.motion.kind,
  (kind) => (draft.value.kind = kind),
);
// The shunt is switched from another panel, and a value that is not valid leaves the rig at its last one.
watch(
  draft,
  () => {
    const valid = Object.entries(draft.value).filter(([key]) => key !== 'shunted' && !errors.value[key]);
    return call('acquisition.moveRig', { ...rig.motion, ...Object.fromEntries(valid) });
  },
  { deep: true },
);
const overload = computed(() => {
  const { kind, load, amplitude } = draft.value;
  return load + (kind === 'hold' ? 0 : amplitude) > rig.fullLoad
    ? `the rig stops at ${units.value.formatInput(rig.fullLoad, 'force')}`
    : undefined;
});

/** The rig cannot pull, so a motion about no load would lose its lower half. */
function move(kind: typeof draft.value.kind): void {
  const load = kind !== 'hold' && draft.value.load === 0 ? rig.fullLoad / 2 : draft.value.load;
  draft.value = { ...draft.value, kind, load };
}
</script>

<template>
  <SelectField :model-value="draft.kind" label="Motion" :options="motions" @update:model-value="move" />
  <QuantityField v-model="draft.load" label="Rig load" kind="force" lazy :error="errors.load ?? overload" />
  <ElSlider
    class="slider"
    size="small"
    aria-label="Rig load slider"
    :model-value="Math.min(Math.max(0, draft.load), rig.fullLoad)"
    :max="rig.fullLoad"
    :step="rig.fullLoad / 100"
    :show-tooltip="false"
    @input="(load) => (draft.load = Number(load))"
  />
  <template v-if="draft.kind !== 'hold'">
    <QuantityField v-model="draft.amplitude" label="Amplitude" kind="force" lazy :error="errors.amplitude" />
    <QuantityField v-model="draft.frequency" label="Frequency" kind="frequency" lazy :error="errors.frequency" />
    <QuantityField
      v-model="draft.cracksAt"
      label="Cracks at cycle"
      kind="cycles"
      lazy
      optional
      placeholder="never"
      hint="Counted from connecting."
      :error="errors.cracksAt"
    />
  </template>
</template>

<style scoped>
.slider {
  --el-slider-button-size: 14px;
  height: 16px;
  padding: 0 8px;
}
</style>
