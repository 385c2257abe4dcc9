<script setup lang="ts">
import { computed } from 'vue';
import type { Test } from '#app/campaign/test.ts';
import { packOf } from '#app/springs/leaf/pack-of.ts';
import EmptyState from '#renderer/components/EmptyState.vue';
import type { TabProps } from '#renderer/components/tab-props.ts';
import LayoutEditor from './LayoutEditor.vue';

defineProps<TabProps>();
const test = defineModel<Test>({ required: true });
defineModel<string>('runId');
const gaugeName = defineModel<string>('gaugeName');

const pack = computed(() => packOf(test.value.spring));
</script>

<template>
  <LayoutEditor
    v-if="pack || !test.spring || test.gauges.length > 0"
    :key="test.id"
    v-model="test"
    v-model:gauge-name="gaugeName"
    :pack
    :analysis
  />
  <EmptyState
    v-else
    title="This spring has no leaves to place gauges on"
    text="Its ring-down and sine runs need no gauges: add them on the Runs tab."
  />
</template>
