<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import { useRouter } from 'vue-router';
import { listedInQuotes } from '#app/text/words.ts';
import EmptyState from '#renderer/components/EmptyState.vue';
import { startImport } from '#renderer/composables/files.ts';

const { awaited = [] } = defineProps<{
  testId: string;
  /** The names of the runs that are set up already. */
  awaited?: string[];
}>();
const router = useRouter();
const text = computed(() => {
  const ready = awaited.length > 0 ? `The set-up is ready for ${listedInQuotes(awaited)}. ` : '';
  return `${ready}Import a data file, drop one on this window, or record from an instrument.`;
});
</script>

<template>
  <EmptyState title="No runs yet" :text>
    <ElButton type="primary" @click="startImport({ testId })">Import a run</ElButton>
    <ElButton @click="router.push('/acquire')">Record a run</ElButton>
    <slot />
  </EmptyState>
</template>
