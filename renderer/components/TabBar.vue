<script setup lang="ts" generic="Value extends string">
import type { Option } from '#app/presentation/paste-rows.ts';

const { options } = defineProps<{
  label: string;
  options: readonly Option<Value>[];
  /** A compact switch between views inside a panel, in place of underlined tabs. */
  segmented?: boolean;
}>();
const chosen = defineModel<Value>({ required: true });

function step(event: KeyboardEvent, from: number, by: number): void {
  const index = (from + by + options.length) % options.length;
  chosen.value = options[index]!.value;
  ((event.target as HTMLElement).parentElement!.children[index] as HTMLElement).focus();
}
</script>

<template>
  <div role="tablist" :aria-label="label" class="tabs" :class="segmented ? 'segmented' : 'underlined'">
    <button
      v-for="(option, index) in options"
      :key="option.value"
      type="button"
      role="tab"
      :aria-selected="option.value === chosen"
      :tabindex="option.value === chosen ? 0 : -1"
      @click="chosen = option.value"
      @keydown.left="step($event, index, -1)"
      @keydown.right="step($event, index, 1)"
    >
      {{ option.label }}
    </button>
  </div>
</template>

<style scoped>
.tabs {
  display: flex;
  flex: none;
}

button {
  border: 0;
  background: none;
  color: var(--text-muted);
  font: inherit;
  font-weight: 550;
  white-space: nowrap;
  cursor: pointer;
}

button:hover,
button[aria-selected='true'] {
  color: var(--text);
}

.underlined {
  box-shadow: inset 0 -1px var(--line);
}

.underlined button {
  height: 32px;
  padding: 0 12px;
}

.underlined [aria-selected='true'] {
  box-shadow: inset 0 -2px var(--accent);
}

.segmented {
  width: fit-content;
  padding: 2px;
  border-radius: 6px;
  background: var(--hover);
  box-shadow: inset 0 0 0 1px var(--line);
}

.segmented button {
  height: 24px;
  padding: 0 10px;
  border-radius: 4px;
  font-size: 12.5px;
}

.segmented [aria-selected='true'] {
  background: var(--surface);
  box-shadow: 0 0 0 1px var(--line-strong);
}
</style>
