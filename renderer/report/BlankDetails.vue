<script setup lang="ts">
import { specimenName } from '#app/campaign/test.ts';
import { sentence } from '#app/text/words.ts';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import TextField from '#renderer/components/fields/TextField.vue';
import { useDocument } from '#renderer/composables/document.ts';

const { testId } = defineProps<{ testId: string }>();

const { draft: test, errors } = useDocument('test', testId);
/** Those that were blank at first. Their fields stay while they are filled in. */
const blanks = (['date', 'operator', 'specimen'] as const).filter(
  (key) => !(key === 'specimen' ? specimenName(test.value) : test.value.conditions[key])?.trim(),
);
const named = new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(blanks);
</script>

<template>
  <template v-if="blanks.length > 0">
    <NoticeBox :messages="`The test has no ${named}. What you leave blank here is missing from the report.`" />
    <TextField
      v-for="key in blanks"
      :key
      v-model="test.conditions[key]"
      :label="`${sentence(key)} of the test`"
      :error="errors[`conditions.${key}`]"
    />
  </template>
</template>
