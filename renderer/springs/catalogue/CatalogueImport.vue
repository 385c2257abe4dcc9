<script setup lang="ts">
import { Upload } from '@lucide/vue';
import { useEventListener } from '@vueuse/core';
import { ElButton, ElDialog } from 'element-plus';
import { computed, ref, shallowRef } from 'vue';
import type { FileRef } from '#app/api/files.ts';
import { isCancellation } from '#app/errors/user-error.ts';
import { csvField } from '#app/presentation/csv.ts';
import { tableText } from '#app/presentation/table.ts';
import type { ImportAccount } from '#app/springs/exchange/entry.ts';
import { PASTED_ROWS } from '#app/springs/exchange/from-sheets.ts';
import type { Specimen } from '#app/springs/specimen.ts';
import { counted } from '#app/text/words.ts';
import { siUnits } from '#app/units/display-units.ts';
import { accountColumns, accountFigures } from '#app/views/catalogue/account-views.ts';
import FigureList from '#renderer/components/FigureList.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import DataTable from '#renderer/components/tables/DataTable.vue';
import { pickFiles, saveContent } from '#renderer/composables/files.ts';
import { showDone, showError } from '#renderer/composables/notices.ts';
import { runTask } from '#renderer/composables/tasks.ts';
import { showUndo } from '#renderer/composables/undo.ts';
import { call } from '#renderer/host/api.ts';

const MOST_LISTED = 300;

const open = ref(false);
const result = shallowRef<ImportAccount & { file: FileRef }>();
const lines = computed(() => result.value?.lines ?? []);
const remarks = computed(() => [
  ...(result.value?.skippedSheets ?? []).map((name) => `The sheet "${name}" has no Name column, and was not read.`),
  lines.value.length > MOST_LISTED ? `The first ${MOST_LISTED} are listed here. Save the list to see them all.` : '',
]);

/** An entry that has been edited since keeps those edits. If one cannot go back, the others still do. */
async function takeBack(updates: ImportAccount['updates']): Promise<void> {
  await Promise.all(
    updates.map(({ kind, before, after }) =>
      call(
        'documents.edit',
        kind === 'specimen'
          ? { kind: 'specimens', id: (after as Specimen).springId, before: [after], after: [before] }
          : { kind, id: after.id, before: after, after: before },
      ),
    ),
  );
}

async function importFile(file: FileRef, update: boolean): Promise<void> {
  open.value = false;
  try {
    result.value = { ...(await runTask(`Importing ${file.name}`, 'springs.import', { file, update })), file };
    open.value = true;
    const { updates } = result.value;
    if (updates.length > 0)
      showUndo(`Updated ${counted(updates.length, 'entry', 'entries')} from ${file.name}`, () => takeBack(updates));
  } catch (error) {
    if (!isCancellation(error)) throw error;
    showDone('Stopped. What had been read stays in the catalogue.');
  }
}

async function choose(): Promise<void> {
  const [file] = await pickFiles({ extensions: ['xlsx', 'json'] });
  if (file) await importFile(file, false);
}

useEventListener(document, 'paste', ({ target, clipboardData }) => {
  const content = clipboardData?.getData('text/plain') ?? '';
  if (!content.includes('\t') || (target as Element).closest('input, textarea, [role=dialog]')) return;
  call('files.create', { name: PASTED_ROWS, content })
    .then((file) => importFile(file, false))
    .catch(showError);
});

function saveList(): Promise<void> {
  const rows = tableText(accountColumns, lines.value, siUnits).map((cells) => cells.map(csvField).join(','));
  return saveContent('Catalogue import.csv', `\ufeff${rows.join('\r\n')}\r\n`);
}
</script>

<template>
  <ElButton title="From Excel or JSON, or paste rows with their headings. An export shows the layout." @click="choose"
    ><Upload />Import springs</ElButton
  >
  <ElDialog
    v-if="result"
    v-model="open"
    :title="`Import of ${result.file.name}`"
    data-help="springs.md#import-and-export"
    width="960"
    align-center
    append-to-body
  >
    <div class="stack">
      <FigureList :figures="accountFigures(result)" headline />
      <NoticeBox :messages="remarks" tone="info" />
      <DataTable
        v-if="lines.length > 0"
        label="Account"
        class="account surface"
        :columns="accountColumns"
        :rows="lines.slice(0, MOST_LISTED)"
      >
        <template #Outcome="{ row, text }"
          ><span class="badge" :class="{ danger: row.outcome === 'refused' }">{{ text }}</span></template
        >
        <template #Reason="{ text }"
          ><p class="reason">{{ text }}</p></template
        >
      </DataTable>
    </div>
    <template #footer>
      <ElButton v-if="lines.length > 0" @click="saveList">Save the list</ElButton>
      <ElButton v-if="result.counts.kept > 0" @click="importFile(result.file, true)">
        Update {{ result.counts.kept }} from the file
      </ElButton>
      <ElButton type="primary" @click="open = false">Done</ElButton>
    </template>
  </ElDialog>
</template>

<style scoped>
.account {
  max-height: 55vh;
}

.reason {
  min-width: 380px;
  padding-block: 3px;
  white-space: pre-line;
}
</style>
