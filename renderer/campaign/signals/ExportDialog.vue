<script setup lang="ts">
import { ElButton, ElDialog } from 'element-plus';
import { computed, reactive, ref, watch } from 'vue';
import type { Exported } from '#app/api/recordings.ts';
import type { Run } from '#app/campaign/run.ts';
import type { ListedSignal } from '#app/campaign/signal-list.ts';
import { UserError } from '#app/errors/user-error.ts';
import { exportFormats, type ExportFormat } from '#app/recordings/export-settings.ts';
import type { RecordingInfo } from '#app/recordings/recording.ts';
import { formatPlain } from '#app/units/format-number.ts';
import CheckField from '#renderer/components/fields/CheckField.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import TabBar from '#renderer/components/TabBar.vue';
import { saveFile } from '#renderer/composables/files.ts';
import { runTask } from '#renderer/composables/tasks.ts';
import { useUnits } from '#renderer/composables/workspace.ts';

const { testId, run, info, signals } = defineProps<{
  testId: string;
  run: Run;
  info: RecordingInfo;
  signals: readonly ListedSignal[];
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

const contents = [
  { value: 'analysed', label: 'As analysed' },
  { value: 'recorded', label: 'As recorded' },
] as const;

const units = useUnits();
const content = ref<(typeof contents)[number]['value']>('analysed');
const format = ref<ExportFormat>('csv');
const hasSeveralRates = !run.sampleRate && new Set(info.channels.map((channel) => channel.sampleRate)).size > 1;
const lists = reactive({
  analysed: signals.map(({ name, kind }) => ({ label: name, isTicked: kind !== undefined })),
  recorded: info.channels.map(({ name, sampleRate }) => ({
    label: hasSeveralRates ? `${name}, ${formatPlain(sampleRate)} Hz` : name,
    isTicked: true,
  })),
});
const list = computed(() => lists[content.value]);
const tickedOf = <Item,>(items: readonly Item[]): Item[] => items.filter((_, index) => list.value[index]!.isTicked);
const all = computed({
  get: () => list.value.every(({ isTicked }) => isTicked),
  set: (on) => list.value.forEach((entry) => (entry.isTicked = on)),
});
const busy = ref(false);
const outcome = ref<{ tone: 'warning' | 'danger'; messages: string[] }>();
watch([format, content, lists], () => (outcome.value = undefined));

function write(): Promise<Exported> {
  const label = `Exporting ${run.name}`;
  if (content.value === 'analysed') {
    const chosen = tickedOf(signals).map(({ signal }) => signal);
    return runTask(label, 'recordings.exportRun', {
      testId,
      runId: run.id,
      format: format.value,
      signals: chosen,
      units: units.value.system,
    });
  }
  const channels = all.value ? undefined : tickedOf(info.channels).map(({ name }) => name);
  return runTask(label, 'recordings.export', {
    id: info.id,
    format: format.value,
    channels,
    sampleRate: run.sampleRate,
  });
}

async function save(): Promise<void> {
  busy.value = true;
  try {
    const { file, warnings } = await write();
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
    :title="`Export ${run.name}`"
    data-help="binary-formats.md#export"
    width="560px"
    append-to-body
    @close="emit('close')"
  >
    <div class="stack">
      <div class="row">
        <TabBar v-model="content" class="formats" :options="contents" segmented label="Content" />
        <p v-if="content === 'analysed'" class="grow muted small">
          This run, calibrated, processed and without its cuts. Stresses have their baselines.
        </p>
        <p v-else class="grow muted small">The raw readings of the whole recording, in its own units.</p>
      </div>
      <div class="row">
        <TabBar v-model="format" class="formats" :options="formats" segmented label="Format" />
        <p class="grow muted small">{{ descriptions[format] }}</p>
      </div>
      <CheckField v-model="all" label="All channels" />
      <div class="channels scroll surface" role="group" aria-label="Channels">
        <CheckField v-for="(entry, index) in list" :key="index" v-model="entry.isTicked" :label="entry.label" />
      </div>
      <NoticeBox v-bind="outcome" />
    </div>
    <template #footer>
      <ElButton @click="emit('close')">Close</ElButton>
      <ElButton type="primary" :loading="busy" :disabled="tickedOf(list).length === 0" @click="save">Export</ElButton>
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
