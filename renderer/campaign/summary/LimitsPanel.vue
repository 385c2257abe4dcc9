<script setup lang="ts">
import type { Limits } from '#app/campaign/test.ts';
import type { FieldErrors } from '#app/errors/parse-input.ts';
import { limitFields } from '#app/views/verdict/checks.ts';
import QuantityField from '#renderer/components/fields/QuantityField.vue';
import PanelCard from '#renderer/components/PanelCard.vue';

defineProps<{ errors: FieldErrors }>();
const limits = defineModel<Limits>({ required: true });
</script>

<template>
  <PanelCard title="Limits">
    <QuantityField
      v-for="({ label, kind, hint }, key) in limitFields"
      :key
      :model-value="limits[key]"
      :label
      :kind
      :hint
      :error="errors[`limits.${key}`]"
      optional
      lazy
      @update:model-value="limits = { ...limits, [key]: $event }"
    />
    <p class="muted small">Each limit is judged on its worst case. An empty one is not judged.</p>
  </PanelCard>
</template>
