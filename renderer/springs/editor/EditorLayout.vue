<script setup lang="ts">
import type { Figure } from '#app/presentation/table.ts';
import FigureList from '#renderer/components/FigureList.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';

defineProps<{
  /** Of the inputs, in pixels. */
  inputsWidth: number;
  figures?: readonly Figure[];
  warnings?: readonly string[];
  /** A field is marked, so the results lack its value. */
  faulty: boolean;
  /** The page of inputs that the marked field is on, if that is not the one on show. */
  faultyPage?: string;
  busy?: boolean;
  failure?: string;
}>();
</script>

<template>
  <div class="editor" :style="{ gridTemplateColumns: `${inputsWidth}px minmax(0, 1fr)` }">
    <section class="inputs stack scroll surface" aria-label="Design"><slot name="inputs" /></section>
    <section class="stack" aria-label="Results" :aria-busy="busy">
      <NoticeBox tone="danger" :messages="failure" />
      <FigureList v-if="figures" class="figures surface" :figures headline />
      <slot />
      <NoticeBox
        v-if="faulty"
        tone="danger"
        :messages="`Correct the marked field${faultyPage ? ` under ${faultyPage}` : ''}. Its value is not saved, and is not in the results.`"
      />
      <NoticeBox v-else :messages="warnings" />
    </section>
  </div>
</template>

<style scoped>
.editor {
  display: grid;
  grid-template-rows: minmax(0, 1fr);
  gap: 10px;
  height: 100%;
  min-height: 0;
}

.inputs {
  padding: 8px 10px 10px;
}

.figures {
  flex: none;
  padding: 6px 12px;
}

/* Results that are a moment behind the fields fade, but not for the instant that most solves take. */
[aria-busy='true'] {
  opacity: 0.55;
  transition: opacity 0.2s 0.4s;
}
</style>
