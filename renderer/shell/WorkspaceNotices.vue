<script setup lang="ts">
import { X } from '@lucide/vue';
import { ElButton } from 'element-plus';
import { computed, reactive } from 'vue';
import type { WorkspaceNotice } from '#app/api/application.ts';
import IconButton from '#renderer/components/IconButton.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import { useApplication } from '#renderer/composables/application.ts';

const application = useApplication();
const dismissed = reactive(new Set<string>());
const notices = computed(() => application.state?.notices.filter(({ message }) => !dismissed.has(message)));
const tones: Partial<Record<WorkspaceNotice['kind'], 'danger' | 'info'>> = {
  damaged: 'danger',
  'damaged-entries': 'danger',
  restored: 'info',
};
</script>

<template>
  <NoticeBox v-for="{ kind, message } in notices" :key="kind" class="bar" :tone="tones[kind]" :messages="message">
    <div class="row actions">
      <ElButton v-if="kind === 'damaged'" size="small" @click="application.dialog = 'recover'">
        Restore a backup…
      </ElButton>
      <ElButton v-if="kind === 'damaged-entries'" size="small" @click="application.isRestoring = true">
        Restore a backup…
      </ElButton>
      <ElButton v-if="kind === 'disk'" size="small" @click="application.dialog = 'deleted'">Deleted items…</ElButton>
      <ElButton v-if="kind === 'disk' || kind === 'place'" size="small" @click="application.dialog = 'back-up'">
        Back up…
      </ElButton>
      <IconButton v-if="tones[kind] !== 'danger'" :icon="X" label="Hide this notice" @click="dismissed.add(message)" />
    </div>
  </NoticeBox>
</template>

<style scoped>
.bar {
  max-height: 120px;
  overflow: auto;
  border-radius: 0;
}

.actions {
  align-self: start;
  height: 24px;
  margin-block: -3px;
}
</style>
