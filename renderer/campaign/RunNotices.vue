<script setup lang="ts">
import { computed } from 'vue';
import type { RunAnalysis } from '#app/analysis/result.ts';
import NoticeBox from '#renderer/components/NoticeBox.vue';

const { run } = defineProps<{ run: RunAnalysis }>();
const faults = computed(() => run.leftOut.filter(({ cause }) => cause === 'fault').map(({ reason }) => reason));
</script>

<template>
  <div v-if="faults.length + run.warnings.length > 0" class="stack scroll notices" tabindex="0">
    <NoticeBox :messages="faults" tone="danger" />
    <NoticeBox :messages="run.warnings" />
  </div>
</template>

<style scoped>
.notices {
  flex: none;
  gap: 4px;
  max-height: var(--notices-height, 88px);
}
</style>
