<script setup lang="ts">
import { useId } from 'vue';
import type { FieldProps } from './field-props.ts';

defineProps<FieldProps>();
const id = useId();
/** A reason that opens with the user's own text keeps its case. */
const QUOTE = '"';
</script>

<template>
  <div class="field" :class="{ inline, stacked }" :title="hint">
    <label :for="id" class="muted">{{ label }}</label>
    <slot
      :control="{ id, disabled, 'aria-invalid': Boolean(error), 'aria-describedby': error ? `${id}-fault` : undefined }"
    />
    <p v-if="error" :id="`${id}-fault`" class="fault" :class="{ quoting: error.startsWith(QUOTE) }" role="alert">
      {{ error }}
    </p>
  </div>
</template>

<style scoped>
.field {
  position: relative;
  display: grid;
  grid-template-columns: minmax(0, 1fr) var(--field-width, 132px);
  gap: 2px 8px;
  align-items: center;
}

label {
  line-height: 1.15;
}

.stacked {
  grid-template-columns: minmax(0, 1fr);
  align-content: start;
}

.stacked label {
  font-size: 12px;
  line-height: 1.4;
}

.inline {
  flex: none;
  grid-template-columns: auto auto;
  column-gap: 6px;
  white-space: nowrap;
}

.fault {
  grid-column: 1 / -1;
}

.fault:not(.quoting)::first-letter {
  text-transform: uppercase;
}

.inline .fault {
  position: absolute;
  top: 100%;
  right: 0;
  z-index: 5;
  width: max-content;
  max-width: 300px;
  padding: 3px 7px;
  border-radius: var(--radius);
  background: var(--danger-soft);
  white-space: normal;
}
</style>
