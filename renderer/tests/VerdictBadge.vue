<script setup lang="ts">
import { outcomeNames } from '#app/analysis/present/run-figures.ts';
import type { Verdict } from '#app/analysis/result.ts';

defineProps<{ outcome: Verdict['outcome'] }>();

const tones: Record<Verdict['outcome'], string> = {
  pass: 'good',
  fail: 'danger',
  incomplete: 'warning',
  'no-limits': '',
};
</script>

<template>
  <span class="badge" :class="tones[outcome]">{{ outcomeNames[outcome] }}</span>
</template>
