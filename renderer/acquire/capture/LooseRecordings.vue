<script setup lang="ts">
import { Trash2 } from '@lucide/vue';
import { ElButton } from 'element-plus';
import type { Column } from '#app/presentation/table.ts';
import type { RecordingInfo } from '#app/recordings/recording.ts';
import { localTime } from '#app/text/local-time.ts';
import EmptyState from '#renderer/components/EmptyState.vue';
import IconButton from '#renderer/components/IconButton.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import PanelCard from '#renderer/components/PanelCard.vue';
import DataTable from '#renderer/components/tables/DataTable.vue';
import { action } from '#renderer/composables/action.ts';
import { showDone } from '#renderer/composables/notices.ts';
import { useQuery } from '#renderer/composables/query.ts';
import { showUndo } from '#renderer/composables/undo.ts';
import { call } from '#renderer/host/api.ts';
import { useSession } from '#renderer/acquire/session.ts';

const session = useSession();
const { data: recordings, error } = useQuery('acquisition.looseRecordings', () => undefined, {
  tables: ['tests', 'deleted_recordings'],
});
const states = { complete: 'Complete', interrupted: 'Interrupted', recording: 'Recording' };

const columns: Column<RecordingInfo>[] = [
  { key: 'name', title: 'Name', value: ({ name }) => name },
  {
    title: 'Started',
    value: ({ createdAt }) => localTime(createdAt),
  },
  { title: 'From', value: ({ source }) => source.name },
  { title: 'Channels', kind: 'number', plain: true, value: ({ channels }) => channels.length },
  {
    title: 'Samples',
    kind: 'number',
    plain: true,
    value: ({ channels }) => Math.max(...channels.map(({ length }) => length)),
  },
  { key: 'state', title: 'State', value: ({ state }) => states[state] },
  { key: 'Actions', title: '', value: () => '' },
];

const addToTest = action(async ({ id }: RecordingInfo) => {
  const { id: testId, title } = session.test!;
  const run = await call('acquisition.addToTest', { recordingId: id, testId });
  showDone(`Added “${run.name}” to ${title}. Check its channels on the Runs tab.`);
});

async function remove({ id, name }: RecordingInfo): Promise<void> {
  await call('deleted.addRecording', { id });
  showUndo(`Deleted ${name}`, () => call('deleted.restore', { table: 'deleted_recordings', id }));
}
</script>

<template>
  <PanelCard
    title="Recordings in no test"
    :note="session.test ? '' : 'Choose the current test to add one to it.'"
    flush
  >
    <NoticeBox :messages="error" tone="danger" />
    <EmptyState
      v-if="recordings?.length === 0"
      title="None"
      text="A recording made with no test chosen, or with springlab record, waits here until you add it to a test."
    />
    <DataTable v-else-if="recordings" class="grow" label="Recordings" :columns :rows="recordings">
      <template #state="{ row, text }">
        <span
          class="badge"
          :class="{ warning: row.state === 'interrupted' || row.warnings.length > 0 }"
          :title="row.warnings.join('\n')"
          >{{ text }}</span
        >
      </template>
      <template #Actions="{ row }">
        <ElButton link type="primary" :disabled="!session.test" @click="addToTest(row)">Add to the test</ElButton>
        <IconButton :icon="Trash2" :label="`Delete ${row.name}`" @click="remove(row)" />
      </template>
    </DataTable>
  </PanelCard>
</template>
