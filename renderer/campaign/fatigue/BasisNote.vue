<script setup lang="ts">
import { computed } from 'vue';
import type { DynamicRun } from '#app/analysis/result.ts';
import type { FatigueSettings } from '#app/fatigue/settings.ts';
import { describeFatigueSettings } from '#app/views/fatigue/describe-settings.ts';
import { useUnits } from '#renderer/composables/workspace.ts';

const { settings, runs } = defineProps<{ settings: FatigueSettings; runs: readonly DynamicRun[] }>();

const units = useUnits();
const statements = computed(() => [
  ...describeFatigueSettings(settings, units.value).filter(({ text }) => text !== settings.curve.source),
  ...[...Map.groupBy(runs, ({ baseline }) => baseline)].map(([text, sharing]) => ({
    label: sharing.length === runs.length ? 'Baseline' : `Baseline of ${sharing.map(({ name }) => name).join(', ')}`,
    text,
  })),
]);
</script>

<template>
  <p class="muted small" role="note" aria-label="What the result rests on" :title="settings.curve.source">
    <span v-for="{ label, text } in statements" :key="label"
      ><b>{{ label }}</b> {{ text }}{{ ' ' }}</span
    >
  </p>
</template>

<style scoped>
span {
  display: inline-block;
  margin-right: 12px;
}

b {
  font-weight: 620;
}
</style>
