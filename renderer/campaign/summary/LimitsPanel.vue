<script setup lang="ts">
import type { Limits } from '#app/campaign/test.ts';
import { limitFields } from '#app/views/verdict/checks.ts';
import QuantityField from '#renderer/components/fields/QuantityField.vue';
import PanelCard from '#renderer/components/PanelCard.vue';
import { usePart } from '#renderer/composables/document.ts';
import RateRanges from '#renderer/springs/leaf/RateRanges.vue';

const { draft: limits, errors } = usePart<Limits>(() => ['limits']);
</script>

<template>
  <PanelCard title="Limits">
    <QuantityField
      v-for="({ label, kind, hint }, key) in limitFields"
      :key
      v-model="limits[key]"
      :label
      :kind
      :hint
      :error="errors[key]"
      optional
    />
    <RateRanges v-model="limits.rates" :errors />
    <p class="muted small">Each limit is judged on its worst case. An empty one is not judged.</p>
  </PanelCard>
</template>
