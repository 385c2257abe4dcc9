<script setup lang="ts">
import { X } from '@lucide/vue';
import { ElButton } from 'element-plus';
import type { Traces } from '#app/campaign/run.ts';
import { describeTraces } from '#app/views/signals/stacked-plots.ts';
import IconButton from '#renderer/components/IconButton.vue';

defineProps<{ kept: readonly Traces[] }>();
const emit = defineEmits<{ open: [traces: Traces]; remove: [index: number] }>();
</script>

<template>
  <section class="surface scroll kept" aria-label="Traces in the report">
    <h3>In the report</h3>
    <div v-for="(traces, index) in kept" :key="index" class="row entry">
      <ElButton
        class="grow"
        link
        type="primary"
        size="small"
        :title="describeTraces(traces)"
        @click="emit('open', traces)"
      >
        <span class="ellipsis">{{ describeTraces(traces) }}</span>
      </ElButton>
      <IconButton :icon="X" :label="`Take traces ${index + 1} out of the report`" @click="emit('remove', index)" />
    </div>
  </section>
</template>

<style scoped>
.kept {
  flex: none;
  max-height: 130px;
  padding: 6px 2px 2px 8px;
}

.entry {
  gap: 0;
}

.entry .grow {
  justify-content: start;
}

.entry .grow :deep(> span) {
  min-width: 0;
}
</style>
