<script setup lang="ts">
import { ElButton, ElDialog } from 'element-plus';
import { computed, ref } from 'vue';
import { roleNames } from '#app/acquisition/views/channel-uses.ts';
import { transducerKinds, type TransducerRole } from '#app/analysis/run.ts';
import { calibrationNames } from '#app/gauges/calibration-settings.ts';
import FieldRow from '#renderer/components/fields/FieldRow.vue';
import CalibrationEditor from '#renderer/tests/gauges/CalibrationEditor.vue';
import { useLiveBench } from './live-bench.ts';

const { role } = defineProps<{ role: TransducerRole; /** The instrument's own. */ unit: string; disabled: boolean }>();

const bench = useLiveBench();
const calibrating = ref(false);
const transducer = computed(() => bench.setup[role]);
const change = (changes: object): Promise<void> => bench.saveSetup({ [role]: { ...transducer.value, ...changes } });
</script>

<template>
  <FieldRow v-slot="{ control }" label="Unit" :disabled>
    <input
      v-bind="control"
      class="control"
      :placeholder="unit || 'none given'"
      :defaultValue.prop="transducer?.unit ?? ''"
      @change="change({ unit: ($event.target as HTMLInputElement).value.trim() || undefined })"
    />
  </FieldRow>
  <FieldRow v-slot="{ control }" label="Calibration" :disabled>
    <ElButton v-bind="control" @click="calibrating = true"
      >{{ calibrationNames[transducer?.calibration?.method ?? 'unit'] }}…</ElButton
    >
  </FieldRow>
  <ElDialog
    v-model="calibrating"
    :title="`${roleNames[role]} calibration`"
    width="400px"
    append-to-body
    destroy-on-close
  >
    <CalibrationEditor
      :kind="transducerKinds[role]"
      :model-value="transducer?.calibration"
      @update:model-value="(calibration) => change({ calibration })"
    />
    <template #footer><ElButton type="primary" @click="calibrating = false">Done</ElButton></template>
  </ElDialog>
</template>
