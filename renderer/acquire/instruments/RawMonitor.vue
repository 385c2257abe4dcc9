<script setup lang="ts">
import { useIntervalFn } from '@vueuse/core';
import { ElButton } from 'element-plus';
import { computed, ref } from 'vue';
import EmptyState from '#renderer/components/EmptyState.vue';
import CheckField from '#renderer/components/fields/CheckField.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import PanelCard from '#renderer/components/PanelCard.vue';
import TabBar from '#renderer/components/TabBar.vue';
import { useQuery } from '#renderer/composables/query.ts';
import { call } from '#renderer/host/api.ts';
import { useSession } from '#renderer/acquire/session.ts';

const REFRESH_MS = 300;
const MOST_LINES = 200;
const forms = [
  { value: 'text', label: 'Text' },
  { value: 'hex', label: 'Hex' },
] as const;

const session = useSession();
const form = ref<'text' | 'hex'>('text');
const paused = ref(false);
const command = ref('');
const chosen = ref<string>();
const options = computed(() => session.live.connections.map(({ id, name }) => ({ value: id, label: name })));

/** Left to itself, it shows the instrument that has a problem. */
const id = computed({
  get() {
    const { connections } = session.live;
    return (connections.find(({ id }) => id === chosen.value) ?? connections.find(({ hint }) => hint) ?? connections[0])
      ?.id;
  },
  set: (value) => (chosen.value = value),
});

const monitor = useQuery('acquisition.monitor', () => (id.value ? { id: id.value, form: form.value } : null));
const lines = computed(() => monitor.data.value?.slice(-MOST_LINES) ?? []);
useIntervalFn(() => paused.value || monitor.pending.value || monitor.refresh(), REFRESH_MS);

const send = (): Promise<void> => call('acquisition.send', { id: id.value!, form: form.value, text: command.value });
</script>

<template>
  <PanelCard title="Raw monitor">
    <template v-if="id" #actions>
      <SelectField v-model="id" label="Instrument" inline :options />
      <CheckField v-model="paused" label="Pause" />
      <TabBar v-model="form" segmented label="Form" :options="forms" />
    </template>
    <EmptyState
      v-if="!id"
      title="Nothing connected"
      text="Connect an instrument to see the bytes that cross its port."
    />
    <template v-else>
      <div class="log grow scroll" role="group" aria-label="Bytes received and sent" tabindex="0">
        <div>
          <p v-if="lines.length === 0" class="muted">No byte has arrived.</p>
          <p v-for="({ direction, text }, index) in lines" :key="index" :class="direction">
            {{ direction === 'sent' ? '→' : '←' }} {{ text }}
          </p>
        </div>
      </div>
      <form class="row" @submit.prevent="send">
        <input
          v-model="command"
          class="control"
          aria-label="Command to send"
          :placeholder="
            form === 'hex' ? 'Bytes to send, such as AA 90 3B 85' : 'Text to send, with its ending: *IDN?\\n'
          "
        />
        <ElButton native-type="submit" :disabled="!command || Boolean(session.live.capture)">Send</ElButton>
      </form>
    </template>
  </PanelCard>
</template>

<style scoped>
/* Reversed, so that the view clings to the newest line. */
.log {
  display: flex;
  flex-direction: column-reverse;
  padding: 6px 8px;
  border-radius: var(--radius);
  background: var(--surface-muted);
  font: 12px/1.5 monospace;
}

.log p {
  white-space: pre;
}

.sent {
  color: var(--accent);
}
</style>
