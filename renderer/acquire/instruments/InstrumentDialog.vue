<script setup lang="ts">
import { ElButton, ElDialog } from 'element-plus';
import { computed, ref, useTemplateRef } from 'vue';
import { driverNamed } from '#app/acquisition/drivers.ts';
import { instrumentSchema, type Instrument } from '#app/acquisition/instrument.ts';
import { presetNamed, presets } from '#app/acquisition/presets.ts';
import { fieldErrors } from '#app/errors/parse-input.ts';
import FieldGroup from '#renderer/components/fields/FieldGroup.vue';
import QuantityField from '#renderer/components/fields/QuantityField.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import TextField from '#renderer/components/fields/TextField.vue';
import { action } from '#renderer/composables/action.ts';
import { showUndo } from '#renderer/composables/undo.ts';
import { call } from '#renderer/host/api.ts';
import { plain } from '#renderer/host/plain.ts';
import DriverSetting from './DriverSetting.vue';
import LineFields from './LineFields.vue';
import LinePreview from './LinePreview.vue';
import { useSession } from '#renderer/acquire/session.ts';

const { instrument } = defineProps<{ instrument: Instrument }>();
const emit = defineEmits<{ close: [] }>();

const session = useSession();
const isNew = !session.instruments?.some(({ id }) => id === instrument.id);
const before = plain(instrument);
// A profile that was saved before a setting existed shows that setting's default.
const draft = ref(
  plain({ ...instrument, settings: { ...driverNamed(instrument.driver).settings.parse({}), ...instrument.settings } }),
);
const presetName = ref(instrument.driver);
const fields = useTemplateRef('fields');
const submitted = ref(false);
const driver = computed(() => driverNamed(draft.value.driver));
const errors = computed(() => fieldErrors(instrumentSchema, plain(draft.value)));
const presetOptions = presets.map(({ name, label }) => ({ value: name, label }));

function startFrom(name: string): void {
  const { label, driver, line, settings } = plain(presetNamed(name));
  const keepsName = !presets.some((preset) => preset.label === draft.value.name);
  draft.value = {
    ...draft.value,
    driver,
    line,
    settings,
    channelNames: [],
    name: keepsName ? draft.value.name : label,
  };
  presetName.value = name;
}

/** Other settings of the driver clear its zeros, so the undo brings those back too. */
async function edit(after: Instrument): Promise<void> {
  const key = { kind: 'instrument', id: before.id } as const;
  const zeroed = await call('documents.get', { kind: 'setup' });
  await call('documents.edit', { ...key, before, after });
  const cleared = await call('documents.get', { kind: 'setup' });
  showUndo(`Saved ${after.name}`, async () => {
    await call('documents.edit', { ...key, before: after, after: before });
    await call('documents.edit', { kind: 'setup', before: cleared, after: zeroed });
  });
}

const store = action(async () => {
  await (isNew ? call('acquisition.saveInstrument', draft.value) : edit(plain(draft.value)));
  emit('close');
}, fields);

function save(): Promise<void> {
  submitted.value = true;
  return store();
}

async function remove(): Promise<void> {
  const { id, name } = instrument;
  await call('acquisition.removeInstrument', { id });
  showUndo(`Deleted ${name}`, () => call('acquisition.restoreInstrument', { id }));
  emit('close');
}
</script>

<template>
  <ElDialog
    model-value
    :title="isNew ? 'Add an instrument' : instrument.name"
    data-help="instruments.md"
    width="900px"
    align-center
    append-to-body
    :close-on-click-modal="false"
    @close="emit('close')"
  >
    <div ref="fields" class="columns">
      <div class="stack">
        <FieldGroup title="Instrument">
          <SelectField
            label="Type"
            :options="presetOptions"
            :model-value="presetName"
            @update:model-value="startFrom"
          />
          <TextField v-model="draft.name" label="Name" :error="errors.name" />
        </FieldGroup>
        <FieldGroup title="Serial line">
          <LineFields
            v-model:port="draft.port"
            v-model:line="draft.line"
            :errors="submitted ? errors : { ...errors, port: '' }"
          />
          <QuantityField
            v-model="draft.silence"
            label="Lost after"
            kind="time"
            hint="With no reading for this long, a gap is marked and the instrument is started again."
            :error="errors.silence"
          />
        </FieldGroup>
      </div>
      <FieldGroup :key="presetName" :title="driver.label" class="settings scroll">
        <template v-for="field in driver.fields" :key="field.key">
          <DriverSetting v-model="draft.settings[field.key]" :field :errors />
          <LinePreview v-if="field.key === 'pattern'" :id="draft.id" :settings="draft.settings" />
        </template>
      </FieldGroup>
    </div>
    <template #footer>
      <ElButton v-if="!isNew" @click="remove">Delete</ElButton>
      <span class="grow caution muted small"
        >No driver has met real hardware yet: check the readings against a known load.</span
      >
      <ElButton @click="emit('close')">Cancel</ElButton>
      <ElButton type="primary" @click="save">Save</ElButton>
    </template>
  </ElDialog>
</template>

<style scoped>
.columns {
  --field-width: 215px;
  display: grid;
  grid-template-columns: 320px minmax(0, 1fr);
  gap: 28px;
  align-items: start;
  min-height: 360px;
}

.settings {
  --field-width: 330px;
  max-height: 66vh;
}

.caution {
  text-align: left;
}
</style>
