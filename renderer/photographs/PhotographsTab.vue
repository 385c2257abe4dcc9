<script setup lang="ts">
import { computed } from 'vue';
import type { Test } from '#app/campaign/test.ts';
import { ownersOf } from '#app/attachments/photograph.ts';
import type { TabProps } from '#renderer/components/tab-props.ts';
import PhotographGallery from './PhotographGallery.vue';

defineProps<TabProps>();
const test = defineModel<Test>({ required: true });
defineModel<string>('runId');
defineModel<string>('gaugeName');

const owners = computed(() =>
  ownersOf(test.value).map((value) => ({ value, label: 'testId' in value ? 'This test' : 'The specimen' })),
);
</script>

<template>
  <PhotographGallery :owners />
</template>
