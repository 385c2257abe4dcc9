<script setup lang="ts">
import { ElButton, ElDialog } from 'element-plus';
import { computed, ref, watch } from 'vue';
import { UserError } from '#app/errors/user-error.ts';
import { exportFormats, type ExportFormat } from '#app/recordings/export-settings.ts';
import type { RecordingInfo } from '#app/recordings/recording.ts';
import { formatPlain } from '#app/units/format-number.ts';
import CheckField from '#renderer/components/fields/CheckField.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import TabBar from '#renderer/components/TabBar.vue';
import { saveFile } from '#renderer/composables/files.ts';
import { runTask } from '#renderer/composables/tasks.ts';

const { info, sampleRate } = defineProps<{
  info: RecordingInfo;
  /** The run's, which takes the place of the recording's. */
  sampleRate: number | undefined;
}>();
const emit = defineEmits<{ close: [] }>();

const descriptions: Record<ExportFormat, string> = {
  csv: 'Time in the first column, every digit of each reading, and an empty cell for a missing sample.',
  rpc3: 'For a test rig or fatigue software: 16-bit samples, all at one rate.',
};
const formats = (Object.keys(exportFormats) as ExportFormat[]).map((value) => ({
  value,
  label: exportFormats[value].label,
}));

const format = ref<ExportFormat>('csv');
const ticks = ref(info.channels.map(() => true));
const chosen = computed(() => info.channels.filter((_, index) => ticks.value[index]).map(({ name }) => name));
const all = computed({ get: () => ticks.value.every(Boolean), set: (on) => ticks.value.fill(on) });
const hasSeveralRates = !sampleRate && new Set(info.channels.map((channel) => channel.sampleRate)).size > 1;
const busy = ref(false);
const outcome = ref<{ tone: 'warning' | 'danger'; messages: string[] }>();
watch([format, chosen], () => (outcome.value = undefined));

async function save(): Promise<void> {
  busy.value = true;
  try {
    const settings = { id: info.id, format: format.value, channels: all.value ? undefined : chosen.value, sampleRate };
    const { file, warnings } = await runTask(`Exporting ${info.name}`, 'recordings.export', settings);
    await saveFile(file);
    if (warnings.length === 0) emit('close');
    outcome.value = { tone: 'warning', messages: warnings };
  } catch (error) {
    if (!(error instanceof UserError) || error.code === 'cancelled') throw error;
    outcome.value = { tone: 'danger', messages: [error.message] };
  } finally {
    busy.value = false;
  }
}
</script>

<template>
  <ElDialog
    model-value
    :title="`Export ${info.name}`"
    data-help="binary-formats.md#export"
    width="560px"
    append-to-body
    @close="emit('close')"
  >
    <div class="stack">
      <p>The raw readings of the whole recording, in its own units, without calibration or processing.</p>
      <div class="row">
        <TabBar v-model="format" class="formats" :options="formats" segmented label="Format" />
        <p class="grow muted small">{{ descriptions[format] }}</p>
      </div>
      <CheckField v-model="all" label="All channels" />
      <div class="channels scroll surface" role="group" aria-label="Channels">
        <CheckField
          v-for="(channel, index) in info.channels"
          :key="index"
          v-model="ticks[index]"
          :label="hasSeveralRates ? `${channel.name}, ${formatPlain(channel.sampleRate)} Hz` : channel.name"
        />
      </div>
      <NoticeBox v-bind="outcome" />
    </div>
    <template #footer>
      <ElButton @click="emit('close')">Close</ElButton>
      <ElButton type="primary" :loading="busy" :disabled="chosen.length === 0" @click="save">Export</ElButton>
    </template>
  </ElDialog>
</template>

<style scoped>
.formats {
  flex: none;
}

.channels {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(110px, 1fr));
  gap: 2px 10px;
  max-height: 234px;
  padding: 8px 10px;
  overflow-wrap: anywhere;
}
</style>
