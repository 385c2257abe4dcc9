<script setup lang="ts">
import { ref, watch } from 'vue';
import { attempt } from '#app/errors/attempt.ts';
import { leavesFor } from '#app/springs/installed/edits.ts';
import type { FreeShape } from '#app/springs/installed/free-shape.ts';
import type { LeafPack } from '#app/springs/leaf/schema.ts';
import QuantityField from '#renderer/components/fields/QuantityField.vue';
import { showEdit } from '#renderer/composables/undo.ts';
import { useUnits } from '#renderer/composables/workspace.ts';

const { pack, shape } = defineProps<{ pack: LeafPack; shape: FreeShape | undefined }>();
const leaves = defineModel<LeafPack['leaves']>({ required: true });

const fields = [
  {
    key: 'span',
    label: 'Free span, eye to eye',
    hint: 'Of the bolted, unloaded pack. Typing it sets the lengths and radii of all leaves',
  },
  {
    key: 'camber',
    label: 'Free camber',
    hint: "From the line through the eyes down to the main leaf's upper face at the centre bolt. Typing it sets the lengths and radii of all leaves",
  },
] as const;

const units = useUnits();
const faults = ref<Partial<Record<keyof FreeShape, string>>>({});
watch(
  () => pack,
  () => (faults.value = {}),
);

/** To 0.1 mm or 0.001 in, which hides the rounding of the leaves' lengths. */
function shown(key: keyof FreeShape): number | undefined {
  const decimals = units.value.system === 'inch-pound' ? 3 : 1;
  return shape && units.value.toSi(Number(units.value.fromSi(shape[key], 'length').toFixed(decimals)) + 0, 'length');
}

function reshape(key: keyof FreeShape, typed: number | undefined): void {
  const { value, refusal } = attempt(() => leavesFor(pack, { [key]: typed }, units.value));
  faults.value = { [key]: refusal };
  if (!value) return;
  leaves.value = value;
  showEdit('Set the lengths and radii of the leaves');
}
</script>

<template>
  <QuantityField
    v-for="{ key, label, hint } in fields"
    :key
    :model-value="shown(key)"
    :label
    :hint
    kind="length"
    lazy
    :disabled="!shape"
    :error="faults[key]"
    @update:model-value="reshape(key, $event)"
  />
</template>
