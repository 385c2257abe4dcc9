<script setup lang="ts">
import { Download } from '@lucide/vue';
import { ElButton } from 'element-plus';
import { ref } from 'vue';
import type { RigFile, ExportFormat } from '#app/recordings/export-settings.ts';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import PanelCard from '#renderer/components/PanelCard.vue';
import { action } from '#renderer/composables/action.ts';
import { saveFile } from '#renderer/composables/files.ts';
import { runTask } from '#renderer/composables/tasks.ts';
import { useUnits } from '#renderer/composables/workspace.ts';

const { testId } = defineProps<{
  testId: string;
  files: readonly { label: string; content: RigFile; format: ExportFormat }[];
}>();

const units = useUnits();
const notes = ref<string[]>([]);

const save = action(async (content: RigFile, format: ExportFormat) => {
  const request = { testId, content, format, units: units.value.system };
  const { file, warnings } = await runTask('Writing the file for the rig', 'fatigue.export', request);
  await saveFile(file);
  notes.value = warnings;
});
</script>

<template>
  <PanelCard title="Export for the rig">
    <div v-for="{ label, content, format } in files" :key="label">
      <ElButton text type="primary" @click="save(content, format)"><Download />{{ label }}</ElButton>
    </div>
    <NoticeBox tone="info" :messages="notes" />
  </PanelCard>
</template>
