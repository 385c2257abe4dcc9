<script setup lang="ts">
import { FileInput } from '@lucide/vue';
import { ElButton } from 'element-plus';
import { computed, ref } from 'vue';
import type { FieldErrors } from '#app/errors/parse-input.ts';
import { UserError } from '#app/errors/user-error.ts';
import type { LifeStudy, SpecimenLife } from '#app/life/life-study.ts';
import type { EditColumn } from '#app/presentation/paste-rows.ts';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import EditTable from '#renderer/components/tables/EditTable.vue';
import { pickFiles } from '#renderer/composables/files.ts';
import { useEditUndo } from '#renderer/composables/notices.ts';
import { runTask } from '#renderer/composables/tasks.ts';

defineProps<{ errors: FieldErrors }>();
const study = defineModel<LifeStudy>({ required: true });
const showUndo = useEditUndo();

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
  { key: 'fracture', title: 'Fracture', hint: 'Where it broke' },
]);

const newRow = (): SpecimenLife => ({ name: '', batch: '', runout: false, fracture: '' });
const setSpecimens = (specimens: SpecimenLife[]): unknown => (study.value = { ...study.value, specimens });
const account = ref<{ tone: 'warning' | 'danger'; messages: string[] }>();

async function importFile(): Promise<void> {
  const [file] = await pickFiles();
  if (!file) return;
  try {
    const { specimens, warnings } = await runTask(`Reading ${file.name}`, 'life.readSpecimens', { file });
    const before = study.value;
    const all = [...before.specimens, ...specimens];
    const onlyStrokes = all.some(({ stroke }) => stroke) && all.every(({ stress }) => !stress);
    study.value = { ...before, specimens: all, level: onlyStrokes ? 'stroke' : before.level };
    account.value = { tone: 'warning', messages: warnings };
    showUndo(`Imported specimens: ${specimens.length}`, () => setSpecimens(before.specimens));
  } catch (error) {
    if (!(error instanceof UserError) || error.code === 'cancelled') throw error;
    account.value = { tone: 'danger', messages: [error.message] };
  }
}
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
        @update:model-value="setSpecimens"
      >
        <template #actions
          ><ElButton text type="primary" @click="importFile"><FileInput />Import specimens</ElButton></template
        >
      </EditTable>
    </div>
    <NoticeBox v-bind="account"><ElButton text @click="account = undefined">Dismiss</ElButton></NoticeBox>
  </div>
</template>

<style scoped>
.frame {
  overflow: hidden;
}
</style>
