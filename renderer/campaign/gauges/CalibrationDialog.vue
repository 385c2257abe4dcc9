<script setup lang="ts">
import { ElButton, ElDialog } from 'element-plus';
import type { MeasuredKind } from '#app/gauges/calibration-settings.ts';
import type { FieldPath } from '#app/springs/field-path.ts';
import { action, discardFaults } from '#renderer/composables/action.ts';
import CalibrationEditor from './CalibrationEditor.vue';

defineProps<{ title: string; kind: MeasuredKind; path: FieldPath }>();
const emit = defineEmits<{ close: [] }>();

const done = action(() => emit('close'));

/** A calibration that is not complete must not stay behind, unseen. */
function dismiss(): void {
  discardFaults();
  emit('close');
}
</script>

<template>
  <ElDialog
    model-value
    :title
    data-help="gauges.md#calibrate-a-gauge"
    width="400"
    append-to-body
    :close-on-click-modal="false"
    @close="dismiss"
  >
    <div class="stack">
      <slot />
      <CalibrationEditor :kind :path />
    </div>
    <template #footer><ElButton type="primary" @click="done">Done</ElButton></template>
  </ElDialog>
</template>
