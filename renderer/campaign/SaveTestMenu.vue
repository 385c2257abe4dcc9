<script setup lang="ts">
import { ChevronDown, Save } from '@lucide/vue';
import { ElButton, ElDropdown, ElDropdownItem, ElDropdownMenu } from 'element-plus';
import { saveArchive } from '#renderer/archive/save-archive.ts';
import { action } from '#renderer/composables/action.ts';
import { saveFile } from '#renderer/composables/files.ts';
import { showDone } from '#renderer/composables/notices.ts';
import { runTask } from '#renderer/composables/tasks.ts';

const { testId } = defineProps<{ testId: string }>();

const saveJob = action(async () => {
  const { file, warnings } = await runTask('Saving the job', 'tests.saveJob', { id: testId });
  await saveFile(file);
  if (warnings.length > 0) showDone(warnings.join(' '));
});

const move = action(async () => {
  await saveArchive(await runTask('Saving the test as a file', 'archive.exportTest', { testId }));
});
</script>

<template>
  <ElDropdown trigger="click" placement="bottom-end">
    <ElButton><Save />Save as<ChevronDown /></ElButton>
    <template #dropdown>
      <ElDropdownMenu>
        <ElDropdownItem @click="saveJob">Save job</ElDropdownItem>
        <ElDropdownItem @click="move">Move this test to another workstation</ElDropdownItem>
      </ElDropdownMenu>
    </template>
  </ElDropdown>
</template>
