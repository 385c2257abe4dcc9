<script setup lang="ts">
import { ElButton, ElDialog } from 'element-plus';
import { computed, ref, watch } from 'vue';
import type { SpecimenLife } from '#app/life/life-study.ts';
import { type Specimen, specimenLike } from '#app/springs/specimen.ts';
import { plainName } from '#app/text/words.ts';
import type { LinkedSpecimen } from '#app/views/life/all-lives.ts';
import SelectInput from '#renderer/components/fields/SelectInput.vue';
import DataTable from '#renderer/components/tables/DataTable.vue';
import { action } from '#renderer/composables/action.ts';
import { useQuery } from '#renderer/composables/query.ts';
import { showEdit } from '#renderer/composables/undo.ts';
import { call } from '#renderer/host/api.ts';
import SpringPicker from '#renderer/springs/SpringPicker.vue';

const lives = defineModel<SpecimenLife[]>({ required: true });
const emit = defineEmits<{ close: [] }>();

const NEW = 'a new specimen';
const { data: linked } = useQuery('life.specimens', () => undefined);
const linkOf = ({ specimenId }: SpecimenLife): LinkedSpecimen | undefined =>
  linked.value?.find(({ id }) => id === specimenId);
const springId = ref<string>();
watch(linked, () => (springId.value ??= lives.value.map(linkOf).find(Boolean)?.springId));
const { data: specimens } = useQuery('springs.specimens', () => (springId.value ? { springId: springId.value } : null));

/** The one specimen of its name, in its batch if it names one. A life with a name and no such specimen gets a new one. */
function proposed(life: SpecimenLife): string | undefined {
  const isSame = (a: string, b: string): boolean => plainName(a) === plainName(b);
  const alike = specimens.value?.filter(
    ({ name, batch }) => isSame(name, life.name) && (!life.batch || !batch || isSame(batch, life.batch)),
  );
  if (linkOf(life) || !alike || !life.name || alike.length > 1) return linkOf(life)?.id;
  return alike[0]?.id ?? NEW;
}

const chosen = ref<(string | undefined)[]>([]);
watch([specimens, linked], () => (chosen.value = lives.value.map(proposed)));

const offered = computed(() =>
  (specimens.value ?? []).map(({ id, name, batch }) => ({ value: id, label: batch ? `${name}, ${batch}` : name })),
);
function optionsFor(life: SpecimenLife): { value: string | undefined; label: string }[] {
  const link = linkOf(life);
  return [
    { value: undefined, label: 'Not linked' },
    ...(link && link.springId !== springId.value ? [{ value: link.id, label: `${link.name}, of ${link.part}` }] : []),
    ...(specimens.value && life.name ? [{ value: NEW, label: 'Add it to this spring' }] : []),
    ...offered.value,
  ];
}

const save = action(async () => {
  const added: Specimen[] = [];
  const edited = lives.value.map((life, index) => {
    if (chosen.value[index] !== NEW) return { ...life, specimenId: chosen.value[index] };
    const { name, batch } = life;
    const last = specimens.value!.findLast((each) => batch && each.batch === batch) ?? { batch };
    added.push(specimenLike(last, { id: crypto.randomUUID(), springId: springId.value!, name }));
    return { ...life, specimenId: added.at(-1)!.id };
  });
  const before = specimens.value!;
  if (added.length > 0)
    await call('documents.edit', { kind: 'specimens', id: springId.value, before, after: [...before, ...added] });
  lives.value = edited;
  showEdit('Linked the lives');
  emit('close');
});
</script>

<template>
  <ElDialog
    model-value
    title="Link each life to its specimen"
    width="640"
    align-center
    append-to-body
    @close="emit('close')"
  >
    <div class="stack fields" data-help="batches.md">
      <SpringPicker v-model="springId" label="Spring" />
      <DataTable
        class="surface lives"
        label="Links"
        :rows="[...lives.entries()]"
        :columns="[
          { title: 'Life', value: ([index, { name }]) => name || `Row ${index + 1}` },
          { title: 'Batch', value: ([, { batch }]) => batch },
          { title: 'Specimen', value: () => '' },
        ]"
        unsortable
      >
        <template #Specimen="{ row: [index, life] }">
          <SelectInput
            v-model="chosen[index]"
            :options="optionsFor(life)"
            :aria-label="`Specimen of life ${index + 1}`"
          />
        </template>
      </DataTable>
    </div>
    <template #footer>
      <ElButton @click="emit('close')">Cancel</ElButton>
      <ElButton type="primary" :disabled="!specimens" @click="save">Link</ElButton>
    </template>
  </ElDialog>
</template>

<style scoped>
.fields {
  --field-width: 420px;
}

.lives {
  max-height: 52vh;
}
</style>
