<script setup lang="ts">
import { ElButton } from 'element-plus';
import { ref } from 'vue';
import type { AcquisitionSetup } from '#app/acquisition/setup.ts';
import { transducerKinds, type TransducerRole } from '#app/campaign/run.ts';
import { calibrationNames } from '#app/gauges/calibration-settings.ts';
import { roleNames } from '#app/views/acquisition/channel-uses.ts';
import CalibrationDialog from '#renderer/campaign/gauges/CalibrationDialog.vue';
import FieldRow from '#renderer/components/fields/FieldRow.vue';
import TextField from '#renderer/components/fields/TextField.vue';
import { action } from '#renderer/composables/action.ts';
import { usePart } from '#renderer/composables/document.ts';

const { role } = defineProps<{ role: TransducerRole; /** The instrument's own. */ unit: string; disabled: boolean }>();

const calibrating = ref(false);
const { draft: transducer } = usePart<NonNullable<AcquisitionSetup[TransducerRole]>>(() => ['setup', role]);
const calibrate = action(() => (calibrating.value = true));
</script>

<template>
  <TextField v-model="transducer.unit" label="Unit" optional lazy :disabled :placeholder="unit || 'none given'" />
  <FieldRow v-slot="{ control }" label="Calibration" :disabled>
    <ElButton v-bind="control" @click="calibrate"
      >{{ calibrationNames[transducer.calibration?.method ?? 'unit'] }}…</ElButton
    >
  </FieldRow>
  <CalibrationDialog
    v-if="calibrating"
    :title="`${roleNames[role]} calibration`"
    :kind="transducerKinds[role]"
    :path="['setup', role, 'calibration']"
    @close="calibrating = false"
  />
</template>
