<script setup lang="ts">
import { CircleAlert, CircleCheck, X } from '@lucide/vue';
import { onKeyStroke } from '@vueuse/core';
import { ElButton } from 'element-plus';
import IconButton from '#renderer/components/IconButton.vue';
import { useNotices, type Notice } from '#renderer/composables/notices.ts';
import { useTasks } from '#renderer/composables/tasks.ts';

const tray = useNotices();
const { tasks } = useTasks();

function undo(notice: Notice): unknown {
  tray.dismiss(notice.id);
  return notice.undo?.();
}

onKeyStroke('z', (event) => {
  const typing = event.target instanceof HTMLInputElement || event.target instanceof HTMLTextAreaElement;
  const latest = tray.notices.findLast((notice) => notice.undo);
  if ((event.ctrlKey || event.metaKey) && latest && !typing) undo(latest);
});
</script>

<template>
  <aside class="tray" aria-label="Messages" aria-live="polite">
    <div v-for="task in tasks" :key="`task ${task.id}`" class="card surface row">
      <span class="text">{{ task.label }}</span>
      <progress :value="task.fraction" :aria-label="task.label" />
      <ElButton text @click="task.cancel">Cancel</ElButton>
    </div>
    <div
      v-for="notice in tray.notices"
      :key="notice.id"
      class="card surface row"
      :role="notice.failed ? 'alert' : 'status'"
    >
      <CircleAlert v-if="notice.failed" class="danger" />
      <CircleCheck v-else class="good" />
      <span class="text">{{ notice.text }}</span>
      <ElButton v-if="notice.undo" text type="primary" @click="undo(notice)">Undo</ElButton>
      <IconButton :icon="X" label="Dismiss" @click="tray.dismiss(notice.id)" />
    </div>
  </aside>
</template>

<style scoped>
.tray {
  position: fixed;
  bottom: 16px;
  left: 50%;
  z-index: 9000;
  display: grid;
  gap: 6px;
  justify-items: center;
  translate: -50%;
  pointer-events: none;
}

.card {
  min-height: 40px;
  padding: 5px 8px 5px 12px;
  border-color: var(--line-strong);
  box-shadow: 0 4px 18px rgb(0 0 0 / 18%);
  pointer-events: auto;
}

.text {
  max-width: 560px;
  overflow-wrap: anywhere;
  white-space: pre-line;
}

progress {
  accent-color: var(--accent);
}
</style>
