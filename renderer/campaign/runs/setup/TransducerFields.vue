<script setup lang="ts">
import { SlidersHorizontal } from '@lucide/vue';
import { computed, ref } from 'vue';
import { transducerKinds, transducerRoles, type Run, type TransducerRole } from '#app/campaign/run.ts';
import type { ChannelInfo } from '#app/recordings/recording.ts';
import type { FieldPath } from '#app/springs/field-path.ts';
import { sentence } from '#app/text/words.ts';
import CalibrationDialog from '#renderer/campaign/gauges/CalibrationDialog.vue';
import FieldGroup from '#renderer/components/fields/FieldGroup.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import TextField from '#renderer/components/fields/TextField.vue';
import IconButton from '#renderer/components/IconButton.vue';
import { action } from '#renderer/composables/action.ts';

const { channels } = defineProps<{
  channels: readonly Pick<ChannelInfo, 'name' | 'unit'>[];
  /** Of the run, in the test. */ path: FieldPath;
}>();
const run = defineModel<Run>({ required: true });

const options = computed(() => [
  { value: undefined, label: 'None' },
  ...channels.map(({ name, unit }) => ({ value: name, label: unit ? `${name} (${unit})` : name })),
]);
const editing = ref<TransducerRole>();
const edited = computed(() => editing.value && run.value[editing.value]);

const edit = action((role: TransducerRole) => (editing.value = role));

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
        @click="edit(role)"
      />
    </div>
    <CalibrationDialog
      v-if="editing && edited"
      :title="`${sentence(editing)}: channel ${edited.channel}`"
      :kind="transducerKinds[editing]"
      :path="[...path, editing, 'calibration']"
      @close="editing = undefined"
    >
      <TextField
        v-model="edited.unit"
        label="Unit"
        optional
        lazy
        :placeholder="channels.find(({ name }) => name === edited?.channel)?.unit"
      />
    </CalibrationDialog>
  </FieldGroup>
</template>

<style scoped>
.transducer {
  --field-width: 170px;
  gap: 4px;
}
</style>
