<script setup lang="ts">
import { computed } from 'vue';
import { errorsUnder, type FieldErrors } from '#app/errors/parse-input.ts';
import { startingShackle } from '#app/springs/installed/edits.ts';
import type { OwnLoadCase, Shackle } from '#app/springs/installed/schema.ts';
import type { Frame } from '#app/springs/installed/study-installed.ts';
import type { LeafPack } from '#app/springs/leaf/schema.ts';
import {
  eyeInputs,
  frictionInputs,
  loadCaseColumns,
  roadForceInputs,
  shackleInputs,
  shackleTypes,
} from '#app/views/leaf/installed-inputs.ts';
import FieldGroup from '#renderer/components/fields/FieldGroup.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import EditTable from '#renderer/components/tables/EditTable.vue';
import { showEdit } from '#renderer/composables/undo.ts';
import { useUnits } from '#renderer/composables/workspace.ts';
import DesignFields from '#renderer/springs/editor/DesignFields.vue';
import { useOptionalPart } from './optional-part.ts';

const { errors, free, loadShown } = defineProps<{ errors: FieldErrors; free?: Frame; loadShown: number }>();
const pack = defineModel<LeafPack>({ required: true });

const units = useUnits();
const installation = useOptionalPart(pack, 'installation');
const faults = computed(() => errorsUnder(errors, 'installation'));
const mounts = [{ value: undefined, label: 'On rollers' }, ...shackleTypes];

function setShackle(shackle: Shackle | undefined): void {
  installation.value = { ...installation.value, shackle };
}

/** The hanger goes to the other side of the eye with the type. */
function mount(type: Shackle['type'] | undefined): void {
  const { front, rear } = pack.value.leaves[0]!;
  const shackle = installation.value.shackle ?? startingShackle(free?.figures.span ?? front + rear, units.value);
  setShackle(type && { ...shackle, type, hangerY: type === shackle.type ? shackle.hangerY : -shackle.hangerY });
  if (!type) showEdit('Removed the shackle');
}

const loadCases = computed({
  get: () => installation.value.loadCases ?? [],
  set: (rows) => (installation.value = { ...installation.value, loadCases: rows.length > 0 ? rows : undefined }),
});

const newCase = (rows: readonly OwnLoadCase[]): OwnLoadCase => ({
  name: `Case ${rows.length + 1}`,
  load: pack.value.designLoad ?? loadShown,
});
</script>

<template>
  <FieldGroup title="Mounting">
    <SelectField
      :model-value="installation.shackle?.type"
      label="Rear eye"
      :options="mounts"
      @update:model-value="mount"
    />
    <DesignFields
      v-if="installation.shackle"
      :model-value="installation.shackle"
      :inputs="shackleInputs"
      :errors="errorsUnder(faults, 'shackle')"
      @update:model-value="setShackle"
    />
    <DesignFields v-model="installation" :inputs="eyeInputs(installation)" :errors="faults" />
  </FieldGroup>
  <FieldGroup title="Braking and traction">
    <DesignFields v-model="installation" :inputs="roadForceInputs" :errors="faults" />
  </FieldGroup>
  <FieldGroup title="Friction between the leaves">
    <DesignFields v-model="installation" :inputs="frictionInputs" :errors="faults" />
  </FieldGroup>
  <h3 class="small">Your own load cases</h3>
  <EditTable
    v-model="loadCases"
    class="cases"
    noun="load case"
    path="loadCases"
    :columns="loadCaseColumns"
    :new-row="newCase"
    :errors="faults"
  />
</template>

<style scoped>
fieldset {
  --field-width: 170px;
}

.cases {
  margin: -4px -10px -6px;
  border-top: 1px solid var(--line);
}
</style>
