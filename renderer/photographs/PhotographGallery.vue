<script setup lang="ts">
import { ImagePlus } from '@lucide/vue';
import { useEventListener } from '@vueuse/core';
import { ElButton } from 'element-plus';
import { ref, useTemplateRef } from 'vue';
import { isCancellation, messageOf } from '#app/errors/user-error.ts';
import type { Option } from '#app/presentation/paste-rows.ts';
import type { Owner, Photograph } from '#app/attachments/photograph.ts';
import EmptyState from '#renderer/components/EmptyState.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import { adoptFiles } from '#renderer/composables/files.ts';
import { useQuery } from '#renderer/composables/query.ts';
import { call } from '#renderer/host/api.ts';
import PhotographCard from './PhotographCard.vue';
import { uprightPicture } from './upright-picture.ts';

const { owners } = defineProps<{
  /** Whose photographs are shown. A new one goes to the first. */
  owners: readonly Option<Owner>[];
}>();

const { data: photographs, error } = useQuery(
  'photographs.list',
  () => ({ owners: owners.map(({ value }) => value) }),
  {
    tables: ['photographs'],
  },
);
const chooser = useTemplateRef('chooser');
const [refusals, isAdding] = [ref<string[]>([]), ref(false)];

/** A file that is refused does not stop the others. */
async function add(files: readonly File[]): Promise<void> {
  const owner = owners[0]!.value;
  [refusals.value, isAdding.value] = [[], true];
  for (const original of files) {
    try {
      const picture = await uprightPicture(original);
      const [file] = await adoptFiles([original]);
      await call('photographs.add', { owner, file: file!, picture });
    } catch (fault) {
      if (isCancellation(fault)) break;
      refusals.value = [...new Set([...refusals.value, messageOf(fault)])];
    }
  }
  isAdding.value = false;
}

async function addChosen(): Promise<void> {
  const files = [...(chooser.value!.files ?? [])];
  chooser.value!.value = '';
  await add(files);
}

// A data file that is dropped here still starts an import.
useEventListener(
  'drop',
  async (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (!files.some(({ type, name }) => type.startsWith('image/') || /\.hei[cf]$/i.test(name))) return;
    event.preventDefault();
    await add(files);
  },
  { capture: true },
);

function ownerOf({ testId }: Photograph): Owner {
  return owners.find(({ value }) => 'testId' in value === (testId !== undefined))!.value;
}
</script>

<template>
  <div class="stack grow" data-help="reports.md" :aria-busy="isAdding">
    <input
      ref="chooser"
      type="file"
      accept="image/jpeg,image/png"
      aria-label="Photographs to add"
      multiple
      hidden
      @change="addChosen"
    />
    <NoticeBox :messages="error ?? refusals" tone="danger" />
    <EmptyState
      v-if="photographs?.length === 0"
      title="No photographs yet"
      text="Add JPEG or PNG pictures of the set-up or the fracture, or drop them here. The report shows them with their captions."
    >
      <ElButton type="primary" :icon="ImagePlus" :loading="isAdding" @click="chooser!.click()"
        >Add photographs</ElButton
      >
    </EmptyState>
    <template v-else-if="photographs">
      <div class="row">
        <ElButton :icon="ImagePlus" :loading="isAdding" @click="chooser!.click()">Add photographs</ElButton>
        <span class="muted">The report shows them in this order, with their captions.</span>
      </div>
      <div class="cards grow scroll">
        <PhotographCard v-for="photograph in photographs" v-slot="{ move }" :key="photograph.id" :photograph>
          <SelectField
            v-if="owners.length > 1"
            :model-value="ownerOf(photograph)"
            label="Belongs to"
            hint="Every test of a specimen shows that specimen’s photographs"
            :options="owners"
            inline
            @update:model-value="move"
          />
        </PhotographCard>
      </div>
    </template>
  </div>
</template>

<style scoped>
.cards {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(310px, 1fr));
  grid-auto-rows: max-content;
  gap: 10px;
}
</style>
