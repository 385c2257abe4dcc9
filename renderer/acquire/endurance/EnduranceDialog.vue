<script setup lang="ts">
import { ElButton, ElDialog } from 'element-plus';
import { computed, useTemplateRef } from 'vue';
import type { Limit } from '#app/acquisition/endurance/plan.ts';
import type { FieldErrors } from '#app/errors/parse-input.ts';
import type { EditColumn } from '#app/presentation/paste-rows.ts';
import FieldGroup from '#renderer/components/fields/FieldGroup.vue';
import QuantityField from '#renderer/components/fields/QuantityField.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import TextField from '#renderer/components/fields/TextField.vue';
import EditTable from '#renderer/components/tables/EditTable.vue';
import { action } from '#renderer/composables/action.ts';
import { useEnduranceForm } from './endurance-form.ts';
import { useSession } from '#renderer/acquire/session.ts';

defineProps<{ errors: FieldErrors; resumes: boolean }>();
const emit = defineEmits<{ close: [] }>();

const keeps = [
  { value: 'peaks', label: 'Peaks, and some cycles whole' },
  { value: 'all', label: 'Every sample' },
] as const;
const haltLines = [
  { value: undefined, label: 'None' },
  { value: 'rts', label: 'RTS' },
  { value: 'dtr', label: 'DTR' },
] as const;

const session = useSession();
const endurance = useEnduranceForm();
const { form } = endurance;
const done = action(() => emit('close'), useTemplateRef('fields'));
const channels = session.channels.map(({ name, unit }) => ({ value: name, label: unit ? `${name} (${unit})` : name }));
const cycleUnit = computed(() => session.channels.find(({ name }) => name === endurance.plan.cycleChannel)?.unit);

const limitColumns: EditColumn<Limit>[] = [
  { key: 'channel', title: 'Channel', options: channels },
  { key: 'side', title: 'Goes', options: ['above', 'below'].map((value) => ({ value, label: value })) },
  {
    key: 'value',
    title: 'Reading',
    kind: 'number',
    hint: 'As the Reading column shows it: in the channel’s own unit, from its zero',
  },
];
const newLimit = (): Limit => ({ channel: endurance.plan.cycleChannel ?? '', side: 'above', value: NaN });
</script>

<template>
  <ElDialog
    model-value
    title="Endurance test"
    data-help="endurance.md#options"
    width="860px"
    align-center
    append-to-body
    @close="emit('close')"
  >
    <div ref="fields" class="columns">
      <div class="stack">
        <FieldGroup title="Recording">
          <SelectField v-model="form.keep" label="Keep" :options="keeps" :disabled="resumes" />
          <SelectField
            label="Load channel"
            :options="[{ value: '', label: 'None' }, ...channels]"
            :error="errors['endurance.loadChannel']"
            :model-value="endurance.plan.loadChannel ?? ''"
            @update:model-value="(name) => (form.loadChannel = name)"
          />
          <QuantityField
            v-model="form.cycleRange"
            :label="cycleUnit ? `Smallest cycle (${cycleUnit})` : 'Smallest cycle'"
            kind="number"
            optional
            placeholder="from the signal"
            :error="errors['endurance.cycleRange']"
          />
          <QuantityField
            v-model="form.duration"
            label="Longest time"
            hint="From the start, or from resuming"
            kind="hours"
            optional
            placeholder="no limit"
            :error="errors.duration"
          />
        </FieldGroup>
        <FieldGroup title="Halt the rig at a stop">
          <TextField
            v-model="form.halt.command"
            label="Send"
            placeholder="such as STOP\r\n"
            :error="errors['endurance.halt.command']"
          />
          <SelectField v-model="form.halt.line" label="Lower the line" :options="haltLines" />
          <TextField v-model="form.halt.port" label="On port" placeholder="the instrument’s" />
          <QuantityField
            v-if="form.halt.port"
            v-model="form.halt.baud"
            label="Baud rate"
            kind="number"
            :error="errors['endurance.halt.baud']"
          />
          <p class="small warning">
            This is no safety interlock. The rig needs limits and an emergency stop of its own.
          </p>
        </FieldGroup>
      </div>
      <FieldGroup title="Stop when a reading passes a limit">
        <EditTable
          v-model="form.limits"
          noun="limit"
          :columns="limitColumns"
          :new-row="newLimit"
          :errors
          path="endurance.limits"
        />
      </FieldGroup>
    </div>
    <template #footer><ElButton type="primary" @click="done">Done</ElButton></template>
  </ElDialog>
</template>

<style scoped>
.columns {
  --field-width: 220px;
  display: grid;
  grid-template-columns: 380px minmax(0, 1fr);
  gap: 28px;
  align-items: start;
}
</style>
