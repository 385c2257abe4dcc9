<script setup lang="ts">
import { Settings2 } from '@lucide/vue';
import { ElButton } from 'element-plus';
import { computed, ref, watch } from 'vue';
import type { ConnectionStatus } from '#app/acquisition/live-view.ts';
import { messageOf } from '#app/errors/user-error.ts';
import { formatPlain } from '#app/units/format-number.ts';
import IconButton from '#renderer/components/IconButton.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import { call } from '#renderer/host/api.ts';
import { useSession } from '#renderer/acquire/session.ts';

const { status, detail, connect } = defineProps<{
  name: string;
  detail: string;
  /** Undefined while it is not connected. */
  status: ConnectionStatus | undefined;
  connect: () => Promise<void>;
  editable?: boolean;
}>();
const emit = defineEmits<{ edit: []; monitor: [] }>();

const states = {
  waiting: { text: 'Waiting', tone: 'warning' },
  reading: { text: 'Reading', tone: 'good' },
  lost: { text: 'Lost', tone: 'danger' },
};

const session = useSession();
const busy = ref(false);
const failure = ref<string>();
const locked = computed(() => Boolean(session.live.capture));
const faults = computed(() => {
  const { badFrames = 0, overRange = 0 } = status?.counts ?? {};
  return badFrames + overRange > 0
    ? `Since connecting: ${formatPlain(badFrames)} bad frames, ${formatPlain(overRange)} over range`
    : '';
});

watch(
  () => [detail, status === undefined, session.test?.id].join(),
  () => (failure.value = undefined),
);

async function toggle(): Promise<void> {
  [busy.value, failure.value] = [true, undefined];
  await (status ? call('acquisition.disconnect', { id: status.id }) : connect()).catch(
    (error: unknown) => (failure.value = messageOf(error)),
  );
  await session.refresh();
  busy.value = false;
}
</script>

<template>
  <div class="instrument stack" role="group" :aria-label="name">
    <div class="row">
      <div class="grow">
        <p class="name ellipsis" :title="name">{{ name }}</p>
        <p class="small muted ellipsis" :title="detail">
          <template v-if="status">
            <span :class="states[status.state].tone">● {{ states[status.state].text }}</span>
            {{
              status.rate && status.state === 'reading' ? `${formatPlain(Number(status.rate.toPrecision(2)))} /s` : ''
            }}
          </template>
          <template v-else>{{ detail }}</template>
        </p>
      </div>
      <IconButton v-if="editable" :icon="Settings2" label="Settings" :disabled="locked" @click="emit('edit')" />
      <ElButton :disabled="locked || busy" @click="toggle">{{ status ? 'Disconnect' : 'Connect' }}</ElButton>
    </div>
    <p v-if="faults" class="small warning" title="They are stored as missing, never as zero.">{{ faults }}</p>
    <NoticeBox :messages="failure" tone="danger" />
    <NoticeBox :messages="status?.hint" />
    <ElButton v-if="status?.hint && editable" link type="primary" @click="emit('monitor')">See the raw bytes</ElButton>
  </div>
</template>

<style scoped>
.instrument {
  gap: 4px;
  padding-top: 6px;
  border-top: 1px solid var(--line);
}

.row {
  gap: 4px;
}

.name {
  font-weight: 550;
}
</style>
