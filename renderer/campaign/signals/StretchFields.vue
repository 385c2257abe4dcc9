<script setup lang="ts" generic="Stretch extends { start?: number; end?: number }">
import { ElButton } from 'element-plus';
import type { FieldErrors } from '#app/errors/parse-input.ts';
import QuantityField from '#renderer/components/fields/QuantityField.vue';

defineProps<{
  /** The key of this stretch in `errors`. */
  name: string;
  labels: Record<'start' | 'end', string>;
  errors: FieldErrors;
  inView: { start: number; end: number } | undefined;
  /** An empty field stands for the recording's start or end. */
  openEnded?: boolean;
}>();
const stretch = defineModel<Stretch>({ required: true });
</script>

<template>
  <QuantityField
    v-for="(label, key) in labels"
    :key
    :model-value="stretch[key]"
    :label
    kind="time"
    :optional="openEnded"
    :placeholder="openEnded ? key : undefined"
    :error="errors[`${name}.${key}`]"
    lazy
    @update:model-value="stretch = { ...stretch, [key]: $event }"
  />
  <ElButton
    class="take"
    link
    type="primary"
    size="small"
    :disabled="!inView"
    title="Drag across the signal to zoom in on a part of it"
    @click="stretch = { ...stretch, ...inView }"
  >
    Take the part in view
  </ElButton>
</template>

<style scoped>
.take {
  align-self: end;
}
</style>
