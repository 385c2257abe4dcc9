<script setup lang="ts">
import { ElButton, ElDialog } from 'element-plus';
import { computed, reactive, ref, watch } from 'vue';
import type { Endurance } from '#app/analysis/result.ts';
import type { Test } from '#app/campaign/test.ts';
import { fieldErrors } from '#app/errors/parse-input.ts';
import { type LifeStudy, type SpecimenLife, specimenLifeSchema } from '#app/life/life-study.ts';
import { springTitle } from '#app/springs/spring.ts';
import type { Verdict } from '#app/verdict/result.ts';
import { lifeOfSpecimen } from '#app/views/fatigue/endurance.ts';
import { lifeCautions } from '#app/views/verdict/life-cautions.ts';
import CheckField from '#renderer/components/fields/CheckField.vue';
import QuantityField from '#renderer/components/fields/QuantityField.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import TextField from '#renderer/components/fields/TextField.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import { action } from '#renderer/composables/action.ts';
import { useFracturePlaces } from '#renderer/composables/fracture-places.ts';
import { showDone } from '#renderer/composables/notices.ts';
import { useQuery } from '#renderer/composables/query.ts';
import { useUnits } from '#renderer/composables/workspace.ts';
import { call } from '#renderer/host/api.ts';

const { test, history, verdict } = defineProps<{ test: Test; history: Endurance; verdict: Verdict }>();
const emit = defineEmits<{ close: [] }>();

const units = useUnits();
const explanation = history.failure
  ? `The rate had fallen by ${units.value.formatInput(history.rateDrop, 'percent')} at this cycle.`
  : 'No fall in rate was found, so this is every cycle counted. If the spring broke, clear the tick.';

const recordingIds = test.runs.flatMap(({ name, recordingId }) =>
  history.runs.some((run) => run.name === name) ? recordingId : [],
);
const specimen = reactive({
  name: test.specimen?.name ?? test.title,
  batch: test.specimen?.batch ?? '',
  ...lifeOfSpecimen(history, units.value),
  fracture: '',
  specimenId: test.specimen?.id,
  recordingId: recordingIds[0],
});
const errors = computed(() => fieldErrors(specimenLifeSchema, specimen));

/** A generated life is not offered to the study of the real springs. */
const newName =
  (test.spring ? springTitle(test.spring) : test.title).slice(0, 188) + (history.isGenerated ? ' (generated)' : '');
const { data: studies } = useQuery('life.list', () => undefined);
const places = useFracturePlaces();
const picked = ref<string>();
const savedIn = (study: LifeStudy | undefined): SpecimenLife | undefined =>
  study?.specimens.find(({ recordingId }) => recordingIds.includes(recordingId!));
const usual = computed(
  () => studies.value?.findLast(savedIn) ?? studies.value?.findLast(({ name }) => name === newName),
);
const studyId = computed(() => picked.value ?? usual.value?.id ?? '');
const replaced = computed(() => savedIn(studies.value?.find(({ id }) => id === studyId.value)));
watch(
  replaced,
  (life) => life && Object.assign(specimen, { name: life.name, batch: life.batch, fracture: life.fracture }),
);
const notes = computed(() =>
  [
    replaced.value && 'This replaces the life that the study has of this specimen.',
    history.isGenerated && 'The data is generated, and the study will say so.',
  ].filter((note) => typeof note === 'string'),
);
const studyOptions = computed(() => [
  { value: '', label: `New study: ${newName}` },
  ...(studies.value ?? []).map(({ id, name }) => ({ value: id, label: name })),
]);

const save = action(async () => {
  const id = studyId.value || crypto.randomUUID();
  const level = specimen.stroke ? 'stroke' : 'stress';
  if (studyId.value) await call('life.saveSpecimen', { studyId: id, specimen, recordingIds });
  else await call('life.save', { id, name: newName, level, specimens: [specimen] });
  showDone('Saved to Life data');
  emit('close');
});
</script>

<template>
  <ElDialog
    model-value
    title="Save as the specimen's life"
    data-help="fatigue.md#endurance"
    width="520px"
    align-center
    append-to-body
    @close="emit('close')"
  >
    <div class="stack fields">
      <NoticeBox :messages="lifeCautions(history, verdict, units)" />
      <SelectField :model-value="studyId" label="Study" :options="studyOptions" @update:model-value="picked = $event" />
      <NoticeBox tone="info" :messages="notes" />
      <TextField v-model="specimen.name" label="Specimen" :error="errors.name" />
      <TextField v-model="specimen.batch" label="Batch" :error="errors.batch" />
      <QuantityField v-model="specimen.stroke" optional label="Stroke ±" kind="length" :error="errors.stroke" />
      <QuantityField
        v-model="specimen.stress"
        optional
        :label="history.gauge ? `Stress amplitude, gauge ${history.gauge}` : 'Stress amplitude'"
        kind="stress"
        :error="errors.stress"
      />
      <p class="muted small">Give the nominal level: only specimens at the same level share a Weibull fit.</p>
      <QuantityField v-model="specimen.cycles" label="Life in cycles" kind="cycles" :error="errors.cycles" />
      <p class="muted small">{{ explanation }}</p>
      <CheckField v-model="specimen.runout" label="Run-out: stopped unbroken" />
      <SelectField v-model="specimen.fracture" label="Place of fracture" :options="places" />
    </div>
    <template #footer>
      <ElButton @click="emit('close')">Cancel</ElButton>
      <ElButton type="primary" :disabled="Object.keys(errors).length > 0" @click="save">Save</ElButton>
    </template>
  </ElDialog>
</template>

<style scoped>
.fields {
  --field-width: 300px;
  gap: 6px;
}
</style>
