<script lang="ts">
/** The tests whose runs were last seen in one table. It outlasts a visit to another tab. */
const inTable = reactive(new Set<string>());
</script>

<script setup lang="ts">
import { ArrowLeft, Keyboard, Plus, Table2 } from '@lucide/vue';
import { ElButton } from 'element-plus';
import { computed, reactive, ref, watch } from 'vue';
import { useRoute } from 'vue-router';
import { awaitedRuns } from '#app/campaign/repeat-test.ts';
import { runKindNames, type Run } from '#app/campaign/run.ts';
import type { Test } from '#app/campaign/test.ts';
import { startTyping } from '#app/campaign/typed-readings.ts';
import { counted, listedInQuotes } from '#app/text/words.ts';
import { runWarnings } from '#app/views/verdict/faults.ts';
import NoRuns from '#renderer/campaign/NoRuns.vue';
import PanelCard from '#renderer/components/PanelCard.vue';
import type { TabProps } from '#renderer/components/tab-props.ts';
import DataTable from '#renderer/components/tables/DataTable.vue';
import { action } from '#renderer/composables/action.ts';
import { startImport } from '#renderer/composables/files.ts';
import ReadingsDialog from './ReadingsDialog.vue';
import RunTable from './RunTable.vue';
import RunView from './RunView.vue';

const { analysis } = defineProps<TabProps>();
const test = defineModel<Test>({ required: true });
const runId = defineModel<string>('runId');
const gaugeName = defineModel<string>('gaugeName');

const run = computed(() => test.value.runs.find(({ id }) => id === runId.value));

const showsAll = computed({
  get: () => inTable.has(test.value.id),
  set: (all) => inTable[all ? 'add' : 'delete'](test.value.id),
});
const { query } = useRoute();
if (query.view ?? query.run) showsAll.value = query.view === 'all';
const show = action((all: boolean) => (showsAll.value = all));

const awaited = computed(() => awaitedRuns(test.value).map(({ name }) => name));

const isTyping = ref(false);
const typeLabel = computed(() => (test.value.typing ? `Go on typing ${test.value.typing.name}` : 'Type readings'));

/** What has been typed already comes first. */
const type = action((corrected?: Run) => {
  if (!test.value.typing) test.value = { ...test.value, typing: startTyping(test.value, corrected) };
  isTyping.value = true;
});

watch(
  () => test.value.typing,
  (typing) => typing || (isTyping.value = false),
);

function flagOf({ id }: Run): { tone: string; text: string } | undefined {
  const result = analysis?.runs.find((candidate) => candidate.id === id);
  const isFaulty =
    analysis?.problems.some((problem) => problem.id === id) ||
    result?.leftOut.some(({ cause }) => cause === 'settings');
  if (isFaulty) return { tone: 'danger', text: 'Set up' };
  const count = result && runWarnings(result).length;
  return count ? { tone: 'warning', text: counted(count, 'warning') } : undefined;
}
</script>

<template>
  <template v-if="run && showsAll">
    <div class="row">
      <ElButton size="small" :icon="ArrowLeft" @click="show(false)">One run at a time</ElButton>
      <h2 class="grow">All runs</h2>
      <ElButton size="small" :icon="Plus" @click="startImport({ testId: test.id })">Import a run</ElButton>
    </div>
    <RunTable v-model="test" :analysis />
  </template>
  <div v-else-if="run" class="layout grow">
    <PanelCard title="Runs" flush>
      <template #actions>
        <ElButton size="small" :icon="Plus" @click="startImport({ testId: test.id })">Import a run</ElButton>
      </template>
      <DataTable
        v-model:selected="runId"
        class="grow runs"
        label="Runs"
        :columns="[{ key: 'name', title: 'Run', value: ({ name }) => name }]"
        :rows="test.runs"
        :row-key="({ id }) => id"
        unsortable
      >
        <template #name="{ row }">
          <div class="entry" :title="row.name">
            <div class="ellipsis">{{ row.name }}</div>
            <div class="row">
              <span class="grow muted small">{{ runKindNames[row.kind] }}</span>
              <span v-if="flagOf(row)" class="badge" :class="flagOf(row)!.tone">{{ flagOf(row)!.text }}</span>
            </div>
          </div>
        </template>
      </DataTable>
      <div class="awaited stack">
        <ElButton v-if="run.readings && !test.typing" @click="type(run)">Correct the readings</ElButton>
        <ElButton :type="test.typing ? 'primary' : undefined" :icon="Keyboard" @click="type()"
          ><span class="ellipsis">{{ typeLabel }}</span></ElButton
        >
      </div>
      <ElButton class="all" text type="primary" @click="show(true)"><Table2 />All runs in one table</ElButton>
      <div v-if="awaited.length > 0" class="awaited small">
        <p class="muted">Still to come, as on the last specimen: {{ listedInQuotes(awaited) }}</p>
        <ElButton link type="primary" @click="test = { ...test, plannedRuns: undefined }"
          >Not needed this time</ElButton
        >
      </div>
    </PanelCard>
    <RunView v-model="test" v-model:gauge-name="gaugeName" :run :analysis />
  </div>
  <NoRuns v-else :test-id="test.id" :awaited
    ><ElButton @click="type()">{{ typeLabel }}</ElButton></NoRuns
  >
  <ReadingsDialog v-if="isTyping && test.typing" @close="isTyping = false" @saved="runId = $event" />
</template>

<style scoped>
.layout {
  display: grid;
  grid-template: minmax(0, 1fr) / 212px minmax(0, 1fr);
  gap: 10px;
}

.all {
  flex: none;
  margin: 4px;
}

.awaited {
  padding: 8px 10px;
  border-top: 1px solid var(--line);
}

.entry {
  width: 180px;
  padding: 3px 0;
}
</style>
