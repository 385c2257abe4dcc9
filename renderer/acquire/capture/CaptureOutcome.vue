<script setup lang="ts">
import { computed } from 'vue';
import { RouterLink } from 'vue-router';
import type { CaptureOutcome } from '#app/acquisition/live-view.ts';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import { useSession } from '#renderer/acquire/session.ts';

const { outcome, isEndurance } = defineProps<{ outcome: CaptureOutcome; isEndurance?: boolean }>();
const session = useSession();
const run = computed(() => session.test?.runs.find(({ recordingId }) => recordingId === outcome.recordingId));
const place = computed(() => (isEndurance ? 'fatigue?view=endurance&' : 'map?'));
const isOfOtherTest = computed(() => outcome.testId && outcome.testId !== session.test?.id);
</script>

<template>
  <NoticeBox :messages="outcome.failure" tone="danger" />
  <p v-if="!isOfOtherTest" class="small" role="status">
    {{ outcome.stopText }}
    <template v-if="!outcome.recordingId">Nothing was recorded.</template>
    <template v-else-if="run">
      Saved “{{ run.name }}”.
      <RouterLink :to="`/tests/${session.test!.id}/${place}run=${run.id}`">Open the run</RouterLink>
    </template>
    <template v-else>Saved “{{ outcome.name }}”{{ outcome.testId ? '' : ' under Recordings in no test' }}.</template>
  </p>
</template>
