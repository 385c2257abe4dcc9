<script setup lang="ts">
import { X } from '@lucide/vue';
import { ElButton } from 'element-plus';
import { computed, reactive, ref, watchEffect } from 'vue';
import { useRoute, useRouter } from 'vue-router';
import type { WorkspaceNotice } from '#app/api/application.ts';
import IconButton from '#renderer/components/IconButton.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import { useApplication } from '#renderer/composables/application.ts';
import { useQuery } from '#renderer/composables/query.ts';

const application = useApplication();
const dismissed = reactive(new Set<string>());
const notices = computed(() => application.state?.notices.filter(({ message }) => !dismissed.has(message)));
const tones: Partial<Record<WorkspaceNotice['kind'], 'danger' | 'info'>> = {
  damaged: 'danger',
  'damaged-entries': 'danger',
  restored: 'info',
};

const [route, router] = [useRoute(), useRouter()];
/** Of an interrupted test, until the Acquire screen takes over. */
const isTold = ref(false);
watchEffect(() => route.path === '/acquire' && (isTold.value = true));
const { data: resumable } = useQuery('acquisition.resumable', () => (isTold.value ? null : undefined));
const interrupted = computed(() => resumable.value?.find((test) => test.interrupted)?.name);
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
  <NoticeBox v-if="interrupted" class="bar" :messages="`The endurance test “${interrupted}” was interrupted.`">
    <div class="row actions">
      <ElButton size="small" @click="router.push('/acquire')">Resume it…</ElButton>
      <IconButton :icon="X" label="Hide this notice" @click="isTold = true" />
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
