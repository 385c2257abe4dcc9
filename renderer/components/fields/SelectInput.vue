<script setup lang="ts" generic="Value">
import { onMounted, onUpdated, useTemplateRef } from 'vue';
import type { Option } from '#app/presentation/paste-rows.ts';
import { sameContent } from '#app/springs/same-content.ts';
import { useEntry } from '#renderer/composables/entry.ts';

const { options, eager } = defineProps<{
  options: readonly Option<Value>[];
  /** Takes each choice that the arrow keys pass. Only for one that discards nothing, such as a view. */
  eager?: boolean;
}>();
const chosen = defineModel<Value>({ required: true });

const select = useTemplateRef('select');
const { typed, type, confirm, listeners } = useEntry(
  chosen,
  select,
  (index) => options[Number(index)]!.value,
  () => true,
);

/** The keys change a closed list at each press. That is typing, and waits to be confirmed. */
let isStepping = false;
function press(): void {
  isStepping = !eager;
  setTimeout(() => (isStepping = false));
}

function change(): void {
  const index = select.value!.selectedIndex;
  type(String(index));
  if (sameContent(options[index]!.value, chosen.value)) typed.value = undefined;
  else if (!isStepping) confirm();
}

/** The list never shows a choice that was not taken. */
function show(): void {
  select.value!.selectedIndex = Number(
    typed.value ?? options.findIndex(({ value }) => sameContent(value, chosen.value)),
  );
}
onMounted(show);
onUpdated(show);
</script>

<template>
  <select
    ref="select"
    class="control"
    :data-choice="typed ?? chosen"
    v-on="listeners"
    @keydown.capture="press"
    @change="change"
  >
    <option v-for="(option, index) in options" :key="index" :value="option.value">{{ option.label }}</option>
  </select>
</template>
