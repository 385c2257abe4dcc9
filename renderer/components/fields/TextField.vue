<script setup lang="ts">
import type { FieldProps } from './field-props.ts';
import FieldRow from './FieldRow.vue';
import TextInput from './TextInput.vue';

defineProps<
  FieldProps & {
    placeholder?: string;
    /** Makes it a box of this many lines. */ lines?: number;
    optional?: boolean;
    /** The ID of its suggestions. */ list?: string;
  }
>();
const text = defineModel<string | undefined>();
</script>

<template>
  <FieldRow v-slot="{ control }" :label :error :hint :disabled :inline :stacked>
    <TextInput v-model="text" v-bind="control" :lines :lazy :optional :placeholder :list />
  </FieldRow>
</template>
