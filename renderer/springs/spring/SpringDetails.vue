<script setup lang="ts">
import { computed } from 'vue';
import { splitTags, type Spring } from '#app/springs/spring.ts';
import FieldGroup from '#renderer/components/fields/FieldGroup.vue';
import QuantityField from '#renderer/components/fields/QuantityField.vue';
import TextField from '#renderer/components/fields/TextField.vue';
import PanelCard from '#renderer/components/PanelCard.vue';
import { usePart } from '#renderer/composables/document.ts';
import SharedPartNumber from './SharedPartNumber.vue';

const { draft, errors } = usePart<Spring>(() => []);

const tags = computed({
  get: () => draft.value.tags.join(', '),
  set: (text) => (draft.value.tags = splitTags(text)),
});
const tagError = computed(() => Object.entries(errors.value).find(([field]) => field.startsWith('tags'))?.[1]);

const publishedRate = computed({
  get: () => draft.value.publishedRate?.value,
  set: (value) =>
    (draft.value.publishedRate = value === undefined ? undefined : { source: '', ...draft.value.publishedRate, value }),
});
</script>

<template>
  <PanelCard title="Details">
    <TextField v-model="draft.name" label="Name" stacked :error="errors.name" />
    <TextField v-model="draft.partNumber" label="Part number" stacked :error="errors.partNumber" />
    <SharedPartNumber :spring="draft" />
    <TextField v-model="draft.customer" label="Vehicle or customer" stacked :error="errors.customer" />
    <TextField v-model="tags" label="Tags" stacked placeholder="Separated by commas" :error="tagError" />
    <TextField v-model="draft.notes" label="Notes" stacked :lines="9" :error="errors.notes" />
    <FieldGroup title="From a drawing or a paper">
      <QuantityField
        v-model="publishedRate"
        label="Published rate"
        kind="rate"
        optional
        :error="errors['publishedRate.value']"
      />
      <TextField
        v-if="draft.publishedRate"
        v-model="draft.publishedRate.source"
        label="Source of the published rate"
        stacked
        :error="errors['publishedRate.source']"
      />
    </FieldGroup>
  </PanelCard>
</template>
