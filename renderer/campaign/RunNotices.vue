<script setup lang="ts">
import { computed } from 'vue';
import type { RunAnalysis } from '#app/analysis/result.ts';
import { runWarnings, settingFaults } from '#app/views/verdict/faults.ts';
import NoticeBox from '#renderer/components/NoticeBox.vue';

const { run } = defineProps<{ run: RunAnalysis }>();
const faults = computed(() => settingFaults(run));
const warnings = computed(() => runWarnings(run));
</script>

<template>
  <div v-if="faults.length + warnings.length > 0" class="stack scroll notices" tabindex="0">
    <NoticeBox :messages="faults" tone="danger" />
    <NoticeBox :messages="warnings" />
  </div>
</template>

<style scoped>
.notices {
  flex: none;
  gap: 4px;
  max-height: var(--notices-height, 88px);
}
</style>
