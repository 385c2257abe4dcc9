<script setup lang="ts">
import { ElButton, ElDialog } from 'element-plus';
import { computed, ref } from 'vue';
import { transducerKinds, type TransducerRole } from '#app/campaign/run.ts';
import { calibrationNames } from '#app/gauges/calibration-settings.ts';
import { roleNames } from '#app/views/acquisition/channel-uses.ts';
import CalibrationEditor from '#renderer/campaign/gauges/CalibrationEditor.vue';
import FieldRow from '#renderer/components/fields/FieldRow.vue';
import { useSession } from './session.ts';

const { role } = defineProps<{ role: TransducerRole; /** The instrument's own. */ unit: string; disabled: boolean }>();

const session = useSession();
const calibrating = ref(false);
const transducer = computed(() => session.setup[role]);
const change = (changes: object): Promise<void> => session.saveSetup({ [role]: { ...transducer.value, ...changes } });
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
