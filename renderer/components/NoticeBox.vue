<script setup lang="ts">
import { CircleAlert, CircleCheck, Info, TriangleAlert } from '@lucide/vue';
import { computed } from 'vue';

const { messages, tone = 'warning' } = defineProps<{
  /** Nothing is drawn when there is none. */
  messages?: string | readonly string[];
  tone?: 'info' | 'good' | 'warning' | 'danger';
}>();

const icons = { info: Info, good: CircleCheck, warning: TriangleAlert, danger: CircleAlert };
const lines = computed(() => [messages ?? []].flat().filter(Boolean));
</script>

<template>
  <div v-if="lines.length > 0" class="notice" :class="tone" :role="tone === 'danger' ? 'alert' : 'status'">
    <component :is="icons[tone]" />
    <div class="grow">
      <p v-for="line in lines" :key="line">{{ line }}</p>
    </div>
    <slot />
  </div>
</template>

<style scoped>
.notice {
  display: flex;
  flex: none;
  gap: 8px;
  padding: 6px 10px;
  border-radius: var(--radius);
  background: var(--tone-soft, var(--hover));
  font-size: 12.5px;
}

.notice > .lucide {
  margin-top: 1px;
}

p {
  overflow-wrap: anywhere;
  white-space: pre-line;
}

p + p {
  margin-top: 3px;
}
</style>
