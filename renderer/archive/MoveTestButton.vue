<script setup lang="ts">
import { PackageOpen } from '@lucide/vue';
import IconButton from '#renderer/components/IconButton.vue';
import { action } from '#renderer/composables/action.ts';
import { runTask } from '#renderer/composables/tasks.ts';
import { saveArchive } from './save-archive.ts';

const { testId } = defineProps<{ testId: string }>();

const save = action(async () => {
  await saveArchive(await runTask('Saving the test as a file', 'archive.exportTest', { testId }));
});
</script>

<template>
  <IconButton :icon="PackageOpen" label="Save this test for another workstation" @click="save" />
</template>
