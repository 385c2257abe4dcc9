<script setup lang="ts">
import { computed } from 'vue';
import type { Verdict } from '#app/analysis/result.ts';
import { outcomeView } from '#app/views/summary/verdict.ts';

const { verdict } = defineProps<{ verdict: Verdict }>();
const outcome = computed(() => outcomeView(verdict));
</script>

<template>
  <span class="badge" :class="outcome.tone">{{ outcome.name }}</span>
</template>
