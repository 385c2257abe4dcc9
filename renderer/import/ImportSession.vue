<script setup lang="ts">
import { until, useEventListener } from '@vueuse/core';
import { ElButton, ElDialog } from 'element-plus';
import { computed, nextTick, ref, watch } from 'vue';
import { useRouter } from 'vue-router';
import type { Destination } from '#app/api/import.ts';
import { unusedRunName } from '#app/campaign/edit-runs.ts';
import type { RunSettings, ZeroState } from '#app/campaign/run.ts';
import { isPlaced } from '#app/gauges/gauge.ts';
import type { Mapping } from '#app/import/mapping.ts';
import { takesNewGauges } from '#app/import/new-gauges.ts';
import { planRun, type RunPlan } from '#app/import/plan-run.ts';
import { mappingAsPlanned, setUpNamedBy } from '#app/import/planned-mapping.ts';
import { issueName } from '#app/attachments/issued-report.ts';
import { withoutExtension } from '#app/text/words.ts';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import { action } from '#renderer/composables/action.ts';
import { type ImportRequest, pickFiles } from '#renderer/composables/files.ts';
import { showDone } from '#renderer/composables/notices.ts';
import { runTask } from '#renderer/composables/tasks.ts';
import { call } from '#renderer/host/api.ts';
import ChooseFiles from './ChooseFiles.vue';
import DestinationFields from './DestinationFields.vue';
import FileList from './FileList.vue';
import FilePreview from './FilePreview.vue';
import { useImportDestination } from './import-destination.ts';
import { type QueuedFile, useImportQueue } from './import-queue.ts';
import ReadingFields from './ReadingFields.vue';
import RunFields from './RunFields.vue';

const { request } = defineProps<{ request: ImportRequest }>();
const emit = defineEmits<{ close: [] }>();

const router = useRouter();
const openTestId = /^\/tests\/([^/]+)/.exec(router.currentRoute.value.path)?.[1];
const { files, selected, isReading, mappingOf, add, remove, joinable, join, separate, setMapping } = useImportQueue();
const { form, tests, gauges, awaited, destination, report, refresh } = useImportDestination(request.testId, openTestId);
const importing = ref(false);

function plannedMapping(entry: QueuedFile): Mapping {
  return mappingAsPlanned(
    mappingOf(entry)!,
    awaited.value.find(({ name }) => name === entry.runName),
  );
}

/** A run takes the set-up that waits for its name. */
function setUp(entry: QueuedFile, planned: RunSettings | undefined): void {
  const runName = planned?.name ?? unusedRunName(awaited.value, withoutExtension(entry.file.name));
  Object.assign(entry, { runName, distance: planned?.distance, zeroState: planned?.baseline.state });
}

// Each file is offered a set-up once: the one that its name holds, or else the only one for the only file.
const offered = new WeakSet<QueuedFile>();
watch([awaited, () => files.length], () => {
  for (const entry of files) {
    const free = awaited.value.filter(({ name }) => !files.some((other) => other !== entry && other.runName === name));
    if (free.length === 0 || offered.has(entry)) continue;
    offered.add(entry);
    const planned =
      setUpNamedBy(entry.runName, free) ?? (files.length + awaited.value.length === 2 ? free[0] : undefined);
    if (planned) setUp(entry, planned);
  }
});

const plans = computed(() => {
  const planned = files.flatMap((entry): [QueuedFile, RunPlan][] => {
    const { reading } = entry;
    return reading?.state === 'read' ? [[entry, planRun(reading.summary, gauges.value, plannedMapping(entry))]] : [];
  });
  return new Map(planned);
});
const ready = computed(() =>
  files.filter((entry) => plans.value.get(entry)?.needs.length === 0 && entry.runName.trim()),
);
const mapping = computed(() => selected.value && mappingOf(selected.value));
const plan = computed(() => selected.value && plans.value.get(selected.value));

const select = action((entry?: QueuedFile) => (selected.value = entry));

async function choose(): Promise<void> {
  add(await pickFiles({ multiple: true }));
}

async function paste(event: ClipboardEvent): Promise<void> {
  const content = event.clipboardData?.getData('text/plain') ?? '';
  if (event.target instanceof HTMLInputElement || !content.trim() || importing.value) return;
  event.preventDefault();
  add([await call('files.create', { name: 'Pasted table.txt', content })]);
}

/** The answer also goes to the other files of the same kind of run that have none. */
function setZeroState(state: ZeroState | undefined): void {
  const isAlike = (entry: QueuedFile): boolean =>
    !entry.zeroState && plans.value.get(entry)?.run.kind === plan.value?.run.kind;
  for (const entry of files) if (entry === selected.value || isAlike(entry)) entry.zeroState = state;
}

/** Each file leaves the list as it arrives, so after a failure or a cancel the rest are still there. */
const importReady = action(async () => {
  // Leaving a field for the button may have begun another read.
  await until(isReading).toBe(false);
  if (ready.value.length === 0) return;
  const queued = ready.value;
  let to: Destination = destination.value!;
  importing.value = true;
  try {
    for (const entry of queued) {
      // The files before it may have added gauges.
      const { run, newGauges } = plans.value.get(entry)!;
      const { file, source, runName: name, distance, zeroState } = entry;
      const settings = {
        ...run,
        name,
        baseline: { state: zeroState },
        processing: entry.isZeroedOnFirst && run.kind === 'static' ? { zero: { reading: 1 } } : {},
        distance: run.kind === 'dynamic' ? distance : undefined,
      };
      const input = { file: source, mapping: mappingOf(entry)!, run: settings, newGauges, to };
      const { testId, runId }: { testId: string; runId: string } = await runTask(
        `Importing ${file.name}`,
        'import.addRun',
        input,
      );
      to = { testId };
      form.value = { ...form.value, testId };
      remove(entry);
      await nextTick();
      await refresh();
      await router.push({
        path: `/tests/${testId}/${gauges.value.some(isPlaced) ? 'map' : 'runs'}`,
        query: { run: runId },
      });
    }
  } finally {
    importing.value = false;
  }
  showDone(queued.length > 1 ? `Imported ${queued.length} runs` : `Imported ${queued[0]!.runName}`);
  if (files.length === 0) emit('close');
});

watch(
  () => request,
  ({ files }) => add(files),
  { immediate: true },
);
useEventListener('paste', paste);
</script>

<template>
  <ElDialog
    model-value
    title="Import data"
    data-help="import.md"
    :width="selected ? 'calc(100vw - 32px)' : '620px'"
    align-center
    :close-on-click-modal="false"
    :close-on-press-escape="!importing"
    :show-close="!importing"
    @close="emit('close')"
  >
    <ChooseFiles v-if="!selected" @choose="choose" />
    <div v-else class="session" :inert="importing">
      <div class="stack scroll side">
        <FileList
          :model-value="selected"
          :files
          :plans
          :joinable="isReading ? 0 : joinable.length"
          @update:model-value="select"
          @remove="remove"
          @choose="choose"
          @join="join"
          @separate="separate"
        />
        <ReadingFields v-if="mapping" :reading="selected.reading" :mapping @change="setMapping" />
      </div>
      <FilePreview :key="selected.file.token" :entry="selected" :files :mapping :plan :gauges @change="setMapping" />
      <div class="stack scroll side">
        <DestinationFields v-model="form" :tests :suggested-title="files[0]!.runName" />
        <NoticeBox
          v-if="report"
          :messages="`Report ${issueName(report)} has been issued for this test. A new run changes the test.`"
        />
        <RunFields
          v-if="mapping && plan"
          :key="selected.file.token"
          v-model:name="selected.runName"
          v-model:is-zeroed-on-first="selected.isZeroedOnFirst"
          v-model:distance="selected.distance"
          :zero-state="selected.zeroState"
          :mapping
          :plan
          :remembered="selected.opened?.mapping"
          :awaited
          :makes-gauges="takesNewGauges(gauges)"
          @set-up="setUp(selected, $event)"
          @update:zero-state="setZeroState"
          @change="setMapping"
        />
      </div>
    </div>
    <template v-if="selected" #footer>
      <span v-if="!isReading && ready.length > 0 && ready.length < files.length" class="muted">
        {{ files.length - ready.length }} of the files will stay in the list
      </span>
      <ElButton :disabled="importing" @click="emit('close')">Close</ElButton>
      <ElButton
        type="primary"
        :disabled="files.some(({ reading }) => !reading) || ready.length === 0 || !destination"
        :loading="importing"
        @click="importReady"
      >
        {{
          ready.length > 1 ? `Import ${ready.length} ${ready.some(({ parts }) => parts) ? 'runs' : 'files'}` : 'Import'
        }}
      </ElButton>
    </template>
  </ElDialog>
</template>

<style scoped>
.session {
  display: grid;
  grid-template-columns: 264px minmax(0, 1fr) 240px;
  gap: 14px;
  height: calc(100vh - 148px);
  color: var(--text);
  font-size: 13px;
}

.side {
  --field-width: 158px;
}
</style>
