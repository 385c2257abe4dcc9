<script setup lang="ts">
import type { EditColumn } from '#app/presentation/paste-rows.ts';
import type { Specimen } from '#app/springs/specimen.ts';
import { unusedName } from '#app/text/fields.ts';
import PanelCard from '#renderer/components/PanelCard.vue';
import EditTable from '#renderer/components/tables/EditTable.vue';
import { useDocument } from '#renderer/composables/document.ts';
import SpecimenPhotographs from '#renderer/photographs/SpecimenPhotographs.vue';

const { springId } = defineProps<{ springId: string }>();
const { draft: specimens, valid, errors } = useDocument('specimens', springId);

const columns: EditColumn<Specimen>[] = [
  { key: 'name', title: 'Name', width: 150 },
  { key: 'batch', title: 'Batch', width: 150 },
  { key: 'treatment', title: 'Treatment', hint: 'Such as the interleaf or shot peening' },
  { key: 'notes', title: 'Notes' },
];

/** Specimens come in batches, so a new one starts like the last. */
function newSpecimen(others: readonly Specimen[]): Specimen {
  const { batch = '', treatment = '' } = others.at(-1) ?? {};
  return { id: crypto.randomUUID(), springId, name: unusedName('Specimen', others), batch, treatment, notes: '' };
}
</script>

<template>
  <PanelCard title="Specimens" note="The physical springs made to this design" flush>
    <template v-if="valid" #actions><SpecimenPhotographs :specimens="valid" /></template>
    <EditTable v-if="valid" v-model="specimens" noun="specimen" :columns :errors :new-row="newSpecimen" />
  </PanelCard>
</template>
