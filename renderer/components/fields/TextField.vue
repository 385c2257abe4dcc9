<script setup lang="ts">
import type { FieldProps } from './field-props.ts';
import FieldRow from './FieldRow.vue';

defineProps<FieldProps & { placeholder?: string; /** Makes it a box of this many lines. */ lines?: number }>();
const text = defineModel<string | undefined>();
</script>

<template>
  <FieldRow v-slot="{ control }" :label :error :hint :disabled :inline :stacked>
    <textarea v-if="lines" v-model="text" v-bind="control" class="control" :rows="lines" :placeholder />
    <input v-else v-model="text" v-bind="control" class="control" autocomplete="off" :placeholder />
  </FieldRow>
</template>
