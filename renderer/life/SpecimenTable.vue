<script setup lang="ts">
import { FileInput } from '@lucide/vue';
import { ElButton } from 'element-plus';
import { computed, ref } from 'vue';
import type { FieldErrors } from '#app/errors/parse-input.ts';
import { UserError } from '#app/errors/user-error.ts';
import type { LifeStudy, SpecimenLife } from '#app/life/life-study.ts';
import { pasteSpecimens, repeatedLives } from '#app/life/paste-specimens.ts';
import type { ReadSpecimens } from '#app/life/read-specimens.ts';
import type { EditColumn, Paste } from '#app/presentation/paste-rows.ts';
import { sameContent } from '#app/springs/same-content.ts';
import { listedPlace } from '#app/views/life/fracture-places.ts';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import EditTable from '#renderer/components/tables/EditTable.vue';
import { action } from '#renderer/composables/action.ts';
import { ask } from '#renderer/composables/ask.ts';
import { pickFiles } from '#renderer/composables/files.ts';
import { useFracturePlaces } from '#renderer/composables/fracture-places.ts';
import { runTask } from '#renderer/composables/tasks.ts';
import { showEdit } from '#renderer/composables/undo.ts';
import { useUnits } from '#renderer/composables/workspace.ts';
import LinkDialog from './LinkDialog.vue';
import PlacesDialog from './PlacesDialog.vue';

defineProps<{ errors: FieldErrors }>();
const study = defineModel<LifeStudy>({ required: true });

const units = useUnits();
const places = useFracturePlaces(() => study.value.specimens);
const dialog = ref<'links' | 'places'>();
const open = action((which: typeof dialog.value) => (dialog.value = which));
const outcomes = [
  { value: false, label: 'Failed' },
  { value: true, label: 'Run-out' },
];
const levelColumns = [
  {
    key: 'stress',
    title: 'Stress ±',
    kind: 'stress',
    optional: true,
    width: 84,
    hint: 'The amplitude: half the range',
  },
  { key: 'stroke', title: 'Stroke ±', kind: 'length', optional: true, width: 84, hint: 'Either side of the preload' },
] as const;

const columns = computed((): EditColumn<SpecimenLife>[] => [
  { key: 'name', title: 'Specimen', width: 72 },
  { key: 'batch', title: 'Batch' },
  ...levelColumns.filter(({ key }) => key === study.value.level || study.value.specimens.some((row) => row[key])),
  { key: 'cycles', title: 'Cycles', kind: 'cycles', optional: true, width: 88 },
  { key: 'runout', title: 'Outcome', options: outcomes, width: 86 },
  {
    key: 'fracture',
    title: 'Fracture',
    hint: 'Where it broke',
    options: places.value,
    read: (text) => text,
    width: 110,
  },
]);

const newRow = (): SpecimenLife => ({ name: '', batch: '', runout: false, fracture: '' });
const account = ref<{ tone: 'warning' | 'danger'; messages: string[] }>();

/** Asks about lives that the study has already. Undefined if the question is dismissed, or nothing is left to do. */
async function withoutRepeats({ specimens, warnings }: ReadSpecimens): Promise<SpecimenLife[] | undefined> {
  const before = study.value.specimens;
  const repeats = repeatedLives(before, specimens);
  account.value = { tone: 'warning', messages: warnings };
  if (repeats.length === 0) return specimens;
  const question = `The study already has ${repeats.length} of these, with the same name, batch, level and life. A life that is counted twice makes the bounds too narrow.`;
  const answer = await ask('The same specimens again?', question, ['Leave them out', 'Add them again']);
  if (answer !== 'first') return answer && specimens;
  const rest = specimens.flatMap((specimen, index) => (repeats.includes(index) ? (before[index] ?? []) : specimen));
  return sameContent(rest, before) ? undefined : rest;
}

const pasted = (paste: Paste<SpecimenLife>): Promise<SpecimenLife[] | undefined> =>
  withoutRepeats(pasteSpecimens(paste, units.value));

/** Specimens that have only strokes are compared by those. */
function setSpecimens(specimens: SpecimenLife[]): void {
  const isByStroke = specimens.some(({ stroke }) => stroke) && specimens.every(({ stress }) => !stress);
  if (study.value.level === 'stress' && isByStroke && study.value.specimens.every(({ stroke }) => !stroke))
    Object.assign(study.value, { level: 'stroke', requiredAtLevel: undefined });
  study.value.specimens = specimens.map((each) => ({ ...each, fracture: listedPlace(each.fracture, places.value) }));
}

const importFile = action(async () => {
  const [file] = await pickFiles();
  if (!file) return;
  try {
    const { specimens, warnings } = await runTask(`Reading ${file.name}`, 'life.readSpecimens', { file });
    const before = study.value.specimens;
    const all = await withoutRepeats({ specimens: [...before, ...specimens], warnings });
    if (!all) return;
    setSpecimens(all);
    showEdit(`Imported specimens: ${all.length - before.length}`);
  } catch (error) {
    if (!(error instanceof UserError) || error.code === 'cancelled') throw error;
    account.value = { tone: 'danger', messages: [error.message] };
  }
});
</script>

<template>
  <div class="stack grow">
    <div class="stack grow surface frame">
      <EditTable
        :model-value="study.specimens"
        noun="specimen"
        path="specimens"
        :columns
        :new-row
        :errors
        :pasted
        @update:model-value="setSpecimens"
      >
        <template #actions
          ><ElButton text type="primary" @click="importFile"><FileInput />Import specimens</ElButton></template
        >
      </EditTable>
    </div>
    <div class="row">
      <ElButton :disabled="study.specimens.length === 0" @click="open('links')">Link to the catalogue</ElButton>
      <ElButton @click="open('places')">Places of fracture</ElButton>
    </div>
    <LinkDialog v-if="dialog === 'links'" v-model="study.specimens" @close="dialog = undefined" />
    <PlacesDialog v-if="dialog === 'places'" @close="dialog = undefined" />
    <NoticeBox v-bind="account"><ElButton text @click="account = undefined">Dismiss</ElButton></NoticeBox>
  </div>
</template>

<style scoped>
.frame {
  overflow: hidden;
}
</style>
