<script setup lang="ts">
import type { EditColumn } from '#app/presentation/paste-rows.ts';
import { type Specimen, specimenLike } from '#app/springs/specimen.ts';
import { unusedName } from '#app/text/fields.ts';
import PanelCard from '#renderer/components/PanelCard.vue';
import EditTable from '#renderer/components/tables/EditTable.vue';
import { useDocument } from '#renderer/composables/document.ts';
import SpecimenPhotographs from '#renderer/photographs/SpecimenPhotographs.vue';

const { springId } = defineProps<{ springId: string }>();
const { draft: specimens, valid, errors } = useDocument('specimens', springId);

const columns: EditColumn<Specimen>[] = [
  { key: 'name', title: 'Name', width: 120 },
  { key: 'batch', title: 'Batch', width: 120 },
  { key: 'treatment', title: 'Treatment', hint: 'Such as the interleaf or shot peening' },
  { key: 'notes', title: 'Notes' },
  { key: 'heat', title: 'Heat', hint: 'The heat of steel', optional: true, width: 110 },
  { key: 'supplier', title: 'Supplier', hint: 'Of the steel', optional: true, width: 130 },
];

const newSpecimen = (others: readonly Specimen[]): Specimen =>
  specimenLike(others.at(-1), { id: crypto.randomUUID(), springId, name: unusedName('Specimen', others) });
</script>

<template>
  <PanelCard title="Specimens" note="The physical springs made to this design" flush>
    <template v-if="valid" #actions><SpecimenPhotographs :specimens="valid" /></template>
    <EditTable v-if="valid" v-model="specimens" noun="specimen" :columns :errors :new-row="newSpecimen" />
  </PanelCard>
</template>
