<script setup lang="ts">
import { hasUnit, type Kind } from '#app/units/kinds.ts';
import { useUnits } from '#renderer/composables/workspace.ts';

defineProps<{ title: string; kind?: Kind }>();
const units = useUnits();
</script>

<template>
  {{ title }} <span v-if="kind && hasUnit(kind)" class="unit">({{ units.label(kind) }})</span>
</template>
