<script setup lang="ts">
import { computed } from 'vue';
import { RouterLink } from 'vue-router';
import type { CaptureOutcome } from '#app/acquisition/live-view.ts';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import { useSession } from './session.ts';

const { outcome } = defineProps<{ outcome: CaptureOutcome }>();
const session = useSession();
const run = computed(() => session.test?.runs.find(({ recordingId }) => recordingId === outcome.recordingId));
</script>

<template>
  <NoticeBox :messages="outcome.failure" tone="danger" />
  <p class="small" role="status">
    {{ outcome.stopText }}
    <template v-if="!outcome.recordingId">Nothing was recorded.</template>
    <template v-else-if="run">
      Saved “{{ run.name }}”. <RouterLink :to="`/tests/${session.test!.id}/map?run=${run.id}`">Open the run</RouterLink>
    </template>
    <template v-else>Saved “{{ outcome.name }}”{{ outcome.testId ? '' : ' under Recordings in no test' }}.</template>
  </p>
</template>
