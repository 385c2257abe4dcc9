<script setup lang="ts">
import { ElButton } from 'element-plus';
import type { FileReading } from '#app/import/preview.ts';
import type { Question } from '#app/import/question.ts';
import NoticeBox from '#renderer/components/NoticeBox.vue';

defineProps<{ reading: FileReading & { state: 'stopped' } }>();
const emit = defineEmits<{ answer: [option: Question['option'], value: string | number] }>();
</script>

<template>
  <div class="stack">
    <section v-if="reading.question" class="question stack" aria-label="Question">
      <h2>{{ reading.question.text }}</h2>
      <div class="row wrap">
        <ElButton
          v-for="{ value, label } in reading.question.choices"
          :key="value"
          @click="emit('answer', reading.question.option, value)"
        >
          {{ label }}
        </ElButton>
      </div>
    </section>
    <NoticeBox v-else :messages="reading.message" tone="danger" />
    <div
      v-if="reading.lines.length > 0"
      class="grow scroll surface"
      tabindex="0"
      role="group"
      aria-label="The top of the file"
    >
      <ol>
        <li v-for="(line, index) in reading.lines" :key="index">{{ line }}</li>
      </ol>
    </div>
  </div>
</template>

<style scoped>
.question {
  flex: none;
  padding: 14px;
  border-radius: 7px;
  background: var(--accent-soft);
}

ol {
  margin: 8px 0;
  padding-left: 48px;
  font:
    12px/1.6 ui-monospace,
    monospace;
  white-space: pre;
}

li::marker {
  color: var(--text-muted);
}
</style>
