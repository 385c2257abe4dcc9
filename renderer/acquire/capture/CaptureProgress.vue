<script setup lang="ts">
import { Square } from '@lucide/vue';
import { ElButton } from 'element-plus';
import { computed, ref } from 'vue';
import { RouterLink } from 'vue-router';
import type { CaptureStatus } from '#app/acquisition/live-view.ts';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import { call } from '#renderer/host/api.ts';
import { useSession } from '#renderer/acquire/session.ts';

const { capture } = defineProps<{ capture: CaptureStatus }>();
const session = useSession();
const note = ref('');
const endurance = computed(() => {
  const run = session.test?.runs.find(({ name }) => name === capture.name);
  return run && capture.endurance && `/tests/${session.test!.id}/fatigue?run=${run.id}&view=endurance`;
});

function clockText(seconds: number): string {
  const twoDigits = (value: number): string => String(Math.floor(value) % 60).padStart(2, '0');
  return `${Math.floor(seconds / 3600)}:${twoDigits(seconds / 60)}:${twoDigits(seconds)}`;
}

async function mark(): Promise<void> {
  await call('acquisition.note', { text: note.value.trim() || `Mark ${capture.notes + 1}` });
  note.value = '';
}
</script>

<template>
  <div class="row">
    <span class="badge" :class="capture.state === 'armed' ? 'warning' : 'danger'"
      >● {{ capture.state === 'armed' ? 'Armed' : 'Recording' }}</span
    >
    <strong class="ellipsis" :title="capture.name">{{ capture.name }}</strong>
  </div>
  <p v-if="capture.state === 'armed'" class="muted">Waiting for the signal to cross the level.</p>
  <template v-else>
    <p>
      <span class="elapsed" role="timer">{{ clockText(capture.elapsed) }}</span>
      <span v-if="capture.duration" class="muted"> of {{ clockText(capture.duration) }}</span>
    </p>
    <form class="row" @submit.prevent="mark">
      <input v-model="note" class="control" aria-label="Note" maxlength="300" placeholder="Note, such as pothole" />
      <ElButton native-type="submit">Mark</ElButton>
    </form>
    <p class="small muted">
      Notes: {{ capture.notes }} · <span :class="{ danger: capture.gaps > 0 }">Gaps: {{ capture.gaps }}</span>
      <template v-if="endurance"> · <RouterLink :to="endurance">Endurance</RouterLink></template>
    </p>
  </template>
  <NoticeBox :messages="capture.warnings" />
  <ElButton @click="call('acquisition.stop')"
    ><Square fill="currentColor" />{{ capture.state === 'armed' ? 'Disarm' : 'Stop recording' }}</ElButton
  >
</template>

<style scoped>
.elapsed {
  font-size: 24px;
  font-weight: 600;
}
</style>
