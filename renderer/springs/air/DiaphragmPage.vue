<script setup lang="ts">
import { ElButton, ElDialog } from 'element-plus';
import { computed, ref } from 'vue';
import { fieldErrors, type FieldErrors } from '#app/errors/parse-input.ts';
import { stiffnessPoints, type DualChamber, type StiffnessPoint } from '#app/springs/air/dual-chamber/schema.ts';
import { withDiaphragmFrom } from '#app/springs/air/edits.ts';
import { stiffnessColumns as columns } from '#app/views/air/inputs.ts';
import { stiffnessPointsOf } from '#app/views/air/test-points.ts';
import { topChamberRate } from '#app/views/air/tube-search.ts';
import SelectField from '#renderer/components/fields/SelectField.vue';
import EditTable from '#renderer/components/tables/EditTable.vue';
import { action } from '#renderer/composables/action.ts';
import { showEdit } from '#renderer/composables/undo.ts';
import { useUnits } from '#renderer/composables/workspace.ts';
import type { SpringTest } from './spring-tests.ts';

const { design, tests } = defineProps<{
  /** The last valid state of the draft. */
  design: DualChamber;
  errors: FieldErrors;
  tests: readonly SpringTest[];
}>();
const draft = defineModel<DualChamber>({ required: true });

const units = useUnits();
const isExtracting = ref(false);
const open = action(() => (isExtracting.value = true));
const blocked = ref<StiffnessPoint[]>([]);
const blockedErrors = computed(() => fieldErrors(stiffnessPoints, blocked.value));
const newRow = (): StiffnessPoint => ({}) as StiffnessPoint;

const sourceId = ref<string>();
const sources = computed(() => [
  { value: undefined, label: 'Typed or pasted' },
  ...tests
    .filter(({ analysis }) => stiffnessPointsOf(analysis).length > 0)
    .map(({ id, title }) => ({ value: id, label: title })),
]);

function takeFrom(testId: string | undefined): void {
  const test = tests.find(({ id }) => id === testId);
  sourceId.value = testId;
  blocked.value = test ? stiffnessPointsOf(test.analysis) : [];
}

/** A test with the tube blocked is not of the working spring, so it is also taken off the curves. */
const extract = action(() => {
  const { leftOutTests } = draft.value;
  draft.value = {
    ...withDiaphragmFrom(draft.value, design, blocked.value, units.value),
    leftOutTests: sourceId.value ? [...new Set([...(leftOutTests ?? []), sourceId.value])] : leftOutTests,
  };
  isExtracting.value = false;
  showEdit('Replaced the diaphragm table');
});
</script>

<template>
  <p class="muted small">
    The diaphragm's own stiffness and loss, which add to the air's. With no rows it is not counted.
  </p>
  <ElButton @click="open">Extract from a blocked-tube measurement</ElButton>
  <EditTable
    :model-value="draft.diaphragm"
    noun="diaphragm point"
    path="diaphragm"
    :columns
    :new-row
    :errors
    @update:model-value="draft = { ...draft, diaphragm: $event }"
  />
  <ElDialog
    v-model="isExtracting"
    title="Blocked-tube measurement"
    data-help="air-springs.md#dual-chamber-isolator-dual-chamber"
    width="540"
    append-to-body
  >
    <div class="stack blocked">
      <p>
        Give what the whole spring measured with its tube blocked, at this design's pressure. The top chamber's air,
        {{ topChamberRate(design, units) }}, is subtracted.
      </p>
      <SelectField
        v-if="sources.length > 1"
        label="From"
        stacked
        :options="sources"
        :model-value="sourceId"
        @update:model-value="takeFrom"
      />
      <EditTable v-model="blocked" noun="reading" :columns :new-row :errors="blockedErrors" />
    </div>
    <template #footer>
      <ElButton @click="isExtracting = false">Cancel</ElButton>
      <ElButton
        type="primary"
        :disabled="blocked.length === 0 || Object.keys(blockedErrors).length > 0"
        @click="extract"
      >
        Extract the diaphragm
      </ElButton>
    </template>
  </ElDialog>
</template>

<style scoped>
.blocked {
  max-height: 55vh;
}
</style>
