<script setup lang="ts">
import { ElButton } from 'element-plus';
import type { Period } from '#app/signals/time-base.ts';

defineProps<{ part: Period | undefined; canSplit: boolean }>();
const emit = defineEmits<{ makeRun: [part: Period]; cut: [part: Period]; split: [] }>();
</script>

<template>
  <div class="row">
    <template v-if="part">
      <span class="muted small">{{ part.start }} s to {{ part.end }} s</span>
      <ElButton size="small" @click="emit('makeRun', part)">Make a run of this part</ElButton>
      <ElButton size="small" @click="emit('cut', part)">Leave this part out</ElButton>
    </template>
    <span v-else class="muted small ellipsis">Drag across the chart to make a run of a part, or to leave it out.</span>
    <span class="grow" />
    <ElButton v-if="canSplit" size="small" @click="emit('split')">Split at stops</ElButton>
  </div>
</template>
