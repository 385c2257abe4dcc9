<script setup lang="ts">
import { CircleAlert, CircleCheck, X } from '@lucide/vue';
import { ElButton } from 'element-plus';
import { watch } from 'vue';
import { useRoute } from 'vue-router';
import IconButton from '#renderer/components/IconButton.vue';
import { useNotices } from '#renderer/composables/notices.ts';
import { useTasks } from '#renderer/composables/tasks.ts';

const tray = useNotices();
const { tasks } = useTasks();

const route = useRoute();
watch(
  () => route.path.split('/', 3).join('/'),
  () => tray.withdrawErrors(),
);
</script>

<template>
  <aside class="tray" aria-label="Messages" aria-live="polite">
    <div
      v-for="notice in tray.notices"
      :key="notice.id"
      class="card surface row"
      :role="notice.failed ? 'alert' : 'status'"
    >
      <CircleAlert v-if="notice.failed" class="danger" />
      <CircleCheck v-else class="good" />
      <span class="text">{{ notice.text }}</span>
      <ElButton v-if="notice.offer" text type="primary" @click="(tray.dismiss(notice.id), notice.offer.run())">{{
        notice.offer.label
      }}</ElButton>
      <IconButton :icon="X" label="Dismiss" @click="tray.dismiss(notice.id)" />
    </div>
    <div v-for="task in tasks" :key="`task ${task.id}`" class="card surface row">
      <span class="text">{{ task.label }}</span>
      <progress :value="task.fraction" :aria-label="task.label" />
      <ElButton text @click="task.cancel">Cancel</ElButton>
    </div>
  </aside>
</template>

<style scoped>
/* Over the empty middle of the top bar, where it hides no work. */
.tray {
  position: fixed;
  top: 3px;
  left: calc(50% + 48px);
  z-index: 9000;
  display: grid;
  gap: 4px;
  justify-items: center;
  translate: -50%;
  pointer-events: none;
}

.card {
  min-height: 35px;
  padding: 2px 6px 2px 12px;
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
