<script setup lang="ts">
import { Download } from '@lucide/vue';
import { ElButton } from 'element-plus';
import { ref } from 'vue';
import { action } from '#renderer/composables/action.ts';
import { saveFile } from '#renderer/composables/files.ts';
import { runTask } from '#renderer/composables/tasks.ts';

const { testId } = defineProps<{ testId: string }>();
const isBusy = ref(false);

const exportNow = action(async () => {
  isBusy.value = true;
  try {
    await saveFile(await runTask('Writing the report', 'report.create', { subject: { kind: 'test', id: testId } }));
  } finally {
    isBusy.value = false;
  }
});
</script>

<template>
  <ElButton :icon="Download" :loading="isBusy" title="Saves the usual report to Excel" @click="exportNow">
    Export now
  </ElButton>
</template>
