<script setup lang="ts">
import type { Test } from '#app/campaign/test.ts';
import TextField from '#renderer/components/fields/TextField.vue';
import { usePart } from '#renderer/composables/document.ts';

const { draft: test, errors } = usePart<Test>(() => []);
</script>

<template>
  <div class="surface conclusion">
    <TextField
      v-model="test.conclusion"
      label="Conclusion"
      placeholder="Your own words, for the cover of the report"
      :lines="3"
      :error="errors.conclusion"
      stacked
      optional
      lazy
    />
  </div>
</template>

<style scoped>
.conclusion {
  padding: 6px 12px 10px;
}
</style>
