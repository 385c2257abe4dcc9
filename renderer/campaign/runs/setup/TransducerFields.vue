<script setup lang="ts">
import { SlidersHorizontal } from '@lucide/vue';
import { ElButton, ElDialog } from 'element-plus';
import { computed, ref } from 'vue';
import { transducerKinds, transducerRoles, type Run, type TransducerRole } from '#app/campaign/run.ts';
import type { ChannelInfo } from '#app/recordings/recording.ts';
import { sentence } from '#app/text/words.ts';
import CalibrationEditor from '#renderer/campaign/gauges/CalibrationEditor.vue';
import FieldGroup from '#renderer/components/fields/FieldGroup.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import TextField from '#renderer/components/fields/TextField.vue';
import IconButton from '#renderer/components/IconButton.vue';

const { channels } = defineProps<{ channels: readonly ChannelInfo[] }>();
const run = defineModel<Run>({ required: true });

const options = computed(() => [
  { value: undefined, label: 'None' },
  ...channels.map(({ name, unit }) => ({ value: name, label: unit ? `${name} (${unit})` : name })),
]);
const editing = ref<TransducerRole>();
const edited = computed(() => editing.value && run.value[editing.value]);

function set(role: TransducerRole, transducer: object | undefined): void {
  run.value = { ...run.value, [role]: transducer };
}
</script>

<template>
  <FieldGroup title="Other channels">
    <div v-for="role in transducerRoles" :key="role" class="row transducer">
      <SelectField
        class="grow"
        :model-value="run[role]?.channel"
        :label="sentence(role)"
        :options
        @update:model-value="set(role, $event === undefined ? undefined : { channel: $event })"
      />
      <IconButton
        :icon="SlidersHorizontal"
        :label="`Unit and calibration of the ${role}`"
        :disabled="!run[role]"
        @click="editing = role"
      />
    </div>
    <ElDialog
      v-if="editing && edited"
      :model-value="true"
      :title="`${sentence(editing)}: channel ${edited.channel}`"
      width="400"
      append-to-body
      @close="editing = undefined"
    >
      <div class="stack">
        <TextField
          :model-value="edited.unit"
          label="Unit"
          :placeholder="channels.find(({ name }) => name === edited?.channel)?.unit"
          @update:model-value="set(editing, { ...edited, unit: $event || undefined })"
        />
        <CalibrationEditor
          :model-value="edited.calibration"
          :kind="transducerKinds[editing]"
          @update:model-value="set(editing, { ...edited, calibration: $event })"
        />
      </div>
      <template #footer><ElButton type="primary" @click="editing = undefined">Done</ElButton></template>
    </ElDialog>
  </FieldGroup>
</template>

<style scoped>
.transducer {
  --field-width: 170px;
  gap: 4px;
}
</style>
