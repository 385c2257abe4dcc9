<script setup lang="ts" generic="Value">
import type { Option } from '#app/presentation/paste-rows.ts';
import type { FieldProps } from './field-props.ts';
import FieldRow from './FieldRow.vue';
import SelectInput from './SelectInput.vue';

defineProps<FieldProps & { options: readonly Option<Value>[] }>();
const chosen = defineModel<Value>({ required: true });
</script>

<template>
  <FieldRow v-slot="{ control }" :label :error :hint :disabled :inline :stacked>
    <SelectInput v-model="chosen" v-bind="control" :class="{ fitted: inline }" :options :eager="inline" />
  </FieldRow>
</template>

<style scoped>
.fitted {
  width: auto;
  max-width: var(--field-width, 240px);
}
</style>
