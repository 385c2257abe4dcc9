<script setup lang="ts">
import { ElButton, ElDialog } from 'element-plus';
import { computed, ref } from 'vue';
import { messageOf } from '#app/errors/user-error.ts';
import { isProblem } from '#app/fatigue/problem.ts';
import type { LifeAnalysis } from '#app/life/analyse-life.ts';
import { batchTitle, type LifeStudy } from '#app/life/life-study.ts';
import { describeFittedCurve } from '#app/views/life/study-view.ts';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import QuantityField from '#renderer/components/fields/QuantityField.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import { action } from '#renderer/composables/action.ts';
import { showDone } from '#renderer/composables/notices.ts';
import { useQuery } from '#renderer/composables/query.ts';
import { useUnits } from '#renderer/composables/workspace.ts';
import { call } from '#renderer/host/api.ts';

const { analysis, withKnee } = defineProps<{ analysis: LifeAnalysis; withKnee?: boolean }>();
const study = defineModel<LifeStudy>({ required: true });
const emit = defineEmits<{ close: [] }>();

const lines = [
  { value: 0.01, label: '99 % survival (design line)' },
  { value: 0.05, label: '95 % survival (design line)' },
  { value: 0.1, label: '90 % survival (design line)' },
  { value: 0.5, label: '50 % survival (median)' },
  ...(withKnee ? [] : [{ value: 0.9, label: '10 % survival (90 % failed)' }]),
];

const units = useUnits();
const { data: materials } = useQuery('materials.list', () => undefined);
const materialOptions = computed(() => [
  { value: '', label: 'Choose…' },
  ...(materials.value ?? []).map(({ id, name }) => ({ value: id, label: name })),
]);
const fitted = computed(() => (withKnee ? analysis.limits : analysis.curves).filter(({ fit }) => !isProblem(fit)));
const batch = ref(fitted.value[0]!.batch);
const failedShare = ref(0.1);
const choice = computed(() => ({ batch: batch.value, failedShare: failedShare.value, withKnee }));
const materialId = ref('');
const material = computed(() => materials.value?.find(({ id }) => id === materialId.value));

const preview = computed(() => {
  try {
    const curve = describeFittedCurve(analysis, choice.value, units.value);
    const replaces = material.value?.snCurves.some(({ name }) => name === curve.name);
    const messages = [curve.name, curve.text];
    return {
      isValid: true,
      messages: replaces ? [...messages, "It replaces the material's curve of this name."] : messages,
    };
  } catch (error) {
    return { isValid: false, messages: [messageOf(error)] };
  }
});

const save = action(async () => {
  await call('life.saveCurve', { studyId: analysis.study.id, materialId: materialId.value, ...choice.value });
  showDone(`Saved to ${material.value!.name}. Choose it on a test's Fatigue tab.`);
  emit('close');
});
</script>

<template>
  <ElDialog
    model-value
    title="Save the curve to a material"
    data-help="life-data.md#s-n-curve"
    width="500px"
    append-to-body
    @close="emit('close')"
  >
    <div class="stack fields">
      <SelectField
        v-model="batch"
        label="Batch"
        :options="fitted.map((each) => ({ value: each.batch, label: batchTitle(each.batch) }))"
      />
      <SelectField v-model="failedShare" label="Line" :options="lines" />
      <QuantityField v-model="study.meanStress" optional label="Mean stress of the tests" kind="stress" />
      <SelectField v-model="materialId" label="Material" :options="materialOptions" />
      <NoticeBox :tone="preview.isValid ? 'info' : 'warning'" :messages="preview.messages" />
    </div>
    <template #footer>
      <ElButton @click="emit('close')">Cancel</ElButton>
      <ElButton type="primary" :disabled="!preview.isValid || !material" @click="save">Save</ElButton>
    </template>
  </ElDialog>
</template>

<style scoped>
.fields {
  --field-width: 290px;
  gap: 6px;
}
</style>
