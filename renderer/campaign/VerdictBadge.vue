<script setup lang="ts">
import { computed } from 'vue';
import type { Verdict } from '#app/verdict/result.ts';
import { outcomeView } from '#app/views/verdict/checks.ts';

const { verdict } = defineProps<{ verdict: Verdict }>();
const outcome = computed(() => outcomeView(verdict));
</script>

<template>
  <span class="badge" :class="outcome.tone" :title="outcome.meaning">{{ outcome.title }}</span>
</template>
