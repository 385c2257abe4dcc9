<script setup lang="ts">
import { ElButton, ElDialog } from 'element-plus';
import { computed, nextTick, ref, watch } from 'vue';
import {
  gaugeNamesIn,
  gridColumns,
  type GridRow,
  gridRows,
  readingUnits,
  stepsOfGrid,
  withChannels,
  withPasted,
} from '#app/campaign/readings-grid.ts';
import type { Typing } from '#app/campaign/readings-schema.ts';
import type { Test } from '#app/campaign/test.ts';
import { finishedReadings, withTypedRun } from '#app/campaign/typed-readings.ts';
import { attempt } from '#app/errors/attempt.ts';
import type { Paste } from '#app/presentation/paste-rows.ts';
import CheckField from '#renderer/components/fields/CheckField.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import TextField from '#renderer/components/fields/TextField.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import EditTable from '#renderer/components/tables/EditTable.vue';
import { action, confirmTyped, discardFaults } from '#renderer/composables/action.ts';
import { goToField } from '#renderer/composables/entry.ts';
import { usePart } from '#renderer/composables/document.ts';
import { showEdit } from '#renderer/composables/undo.ts';
import { useUnits } from '#renderer/composables/workspace.ts';
import { call } from '#renderer/host/api.ts';
import { plain } from '#renderer/host/plain.ts';

const emit = defineEmits<{ close: []; saved: [runId: string] }>();

const units = useUnits();
const { draft: test } = usePart<Test>(() => []);
const { draft: sheet, errors, remove } = usePart<Typing>(() => ['typing']);
const rows = computed({
  get: () => gridRows(sheet.value),
  set: (edited) => (sheet.value.steps = stepsOfGrid(edited, sheet.value)),
});
const unitOptions = readingUnits.map((value) => ({ value, label: value }));
const failure = ref<string>();
watch(sheet, () => (failure.value = undefined), { deep: true });

async function pasted(paste: Paste<GridRow>): Promise<GridRow[]> {
  sheet.value = withPasted(sheet.value, paste, units.value);
  return rows.value;
}

/** A switch box is read gauge after gauge at one load, so Enter goes along the row, and then on to a new one. */
async function goOn(event: KeyboardEvent): Promise<void> {
  const { target, currentTarget } = event;
  if (event.isComposing || !(target instanceof HTMLInputElement)) return;
  event.stopPropagation();
  confirmTyped();
  if (target.ariaInvalid === 'true') return;
  const inputs = (): HTMLInputElement[] => [...(currentTarget as HTMLElement).querySelectorAll('input')];
  const [place, { length }] = [inputs().indexOf(target), gridColumns(sheet.value)];
  const skipsDeflection = place > length && place % length === length - 2 && rows.value[0]!.deflection === undefined;
  const next = place + (skipsDeflection ? 2 : 1);
  if (next >= inputs().length) sheet.value.steps.push({ gauges: {} });
  await nextTick();
  goToField(inputs()[next]);
}

const save = action(async () => {
  const { value: readings, refusal } = attempt(() => finishedReadings(plain(sheet.value)));
  failure.value = refusal;
  if (!readings) return;
  const { name, runId } = sheet.value;
  const recordingId = await call('tests.recordReadings', { name, readings });
  test.value = withTypedRun(plain(test.value), readings, recordingId);
  showEdit(runId ? `Corrected ${name}` : `Added ${name}`);
  emit('saved', test.value.runs.find((run) => run.recordingId === recordingId)!.id);
});

function discard(): void {
  discardFaults();
  remove();
  showEdit('Discarded what was typed');
}

const close = action(() => emit('close'));
</script>

<template>
  <ElDialog
    model-value
    :title="sheet.runId ? `Correct the readings of ${sheet.name}` : 'Type readings'"
    width="96%"
    align-center
    append-to-body
    :close-on-click-modal="false"
    :close-on-press-escape="false"
    :before-close="close"
  >
    <div class="stack" data-help="batches.md">
      <div class="row fields">
        <TextField v-if="!sheet.runId" v-model="sheet.name" label="Run name" :error="errors.name" inline lazy />
        <TextField
          :model-value="sheet.channels.join(', ')"
          class="gauges"
          label="Gauges"
          placeholder="such as 101-112, 201-212"
          :error="errors.channels"
          inline
          lazy
          @update:model-value="sheet = withChannels(sheet, gaugeNamesIn($event ?? ''))"
        />
        <SelectField v-model="sheet.unit" label="Read in" :options="unitOptions" inline />
        <CheckField v-model="sheet.isZeroed" label="The first reading is the zero" />
      </div>
      <EditTable
        v-model="rows"
        class="surface grid"
        noun="reading"
        path="steps"
        :columns="gridColumns(sheet)"
        :new-row="() => ({})"
        :errors
        :pasted
        numbered
        lazy
        @keydown.enter.capture="goOn"
      />
      <NoticeBox :messages="failure" tone="danger" />
    </div>
    <template #footer>
      <div class="row">
        <span class="grow muted small note"
          >Enter goes to the next gauge. What you type is kept if you close this.</span
        >
        <ElButton @click="discard">Discard</ElButton>
        <ElButton type="primary" @click="save">{{ sheet.runId ? 'Correct the run' : 'Make the run' }}</ElButton>
      </div>
    </template>
  </ElDialog>
</template>

<style scoped>
.fields {
  gap: 16px;
}

.gauges :deep(input) {
  width: 400px;
}

.grid {
  height: 56vh;
}

/* The load stays in view beside the last gauges. */
.grid :deep(tr > :nth-child(2)) {
  position: sticky;
  left: 0;
  z-index: 2;
}

.grid :deep(td:nth-child(2)) {
  z-index: 1;
  background: var(--surface);
}

.grid :deep(.control) {
  scroll-margin-left: 80px;
}

.note {
  text-align: left;
}
</style>
