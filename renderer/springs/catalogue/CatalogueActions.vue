<script setup lang="ts">
import { ChevronDown, Columns3, Copy, Download, Trash2 } from '@lucide/vue';
import { ElButton, ElDropdown, ElDropdownItem, ElDropdownMenu } from 'element-plus';
import { computed } from 'vue';
import { useRouter } from 'vue-router';
import { MOST_COMPARED } from '#app/api/springs.ts';
import type { SpringRow } from '#app/springs/spring-query.ts';
import { springTitle } from '#app/springs/spring.ts';
import { counted } from '#app/text/words.ts';
import { ask } from '#renderer/composables/ask.ts';
import { saveFile } from '#renderer/composables/files.ts';
import { runTask } from '#renderer/composables/tasks.ts';
import { useSpringActions } from '#renderer/springs/spring-actions.ts';
import { useCatalogueView } from './catalogue-view.ts';
import CatalogueImport from './CatalogueImport.vue';
import NewSpringMenu from './NewSpringMenu.vue';

const { current, rows } = defineProps<{
  current: SpringRow | undefined;
  /** Those on the screen. */ rows: readonly SpringRow[];
}>();

const formats = [
  { format: 'xlsx', label: 'Excel' },
  { format: 'json', label: 'JSON' },
] as const;

const router = useRouter();
const view = useCatalogueView();
const { duplicate, remove } = useSpringActions();
/** The ticked springs, or without any, the selected one. */
const targets = computed(() => (view.ticked.length > 0 || !current ? [...view.ticked] : [current.id]));
const tickedWords = computed(() => counted(view.ticked.length, 'ticked spring'));

/** Asks first if some that are ticked are hidden by the search, or are on another page. */
async function removeTargets(): Promise<void> {
  let ids = targets.value;
  const shown = ids.filter((id) => rows.some((row) => row.id === id));
  if (shown.length < ids.length) {
    const question = `The list does not show ${ids.length - shown.length} of the ${tickedWords.value}.`;
    const answer = await ask('Delete springs that are not shown?', question, [
      shown.length > 0 ? `Delete only the ${shown.length} shown` : 'Keep them',
      `Delete all ${ids.length}`,
    ]);
    if (answer !== 'second') ids = answer ? shown : [];
  }
  if (ids.length === 0) return;
  await remove(ids, view.ticked.length > 0 ? counted(ids.length, 'ticked spring') : springTitle(current!));
  view.ticked = view.ticked.filter((id) => !ids.includes(id));
}

async function exportAs(format: 'xlsx' | 'json', ids?: string[]): Promise<void> {
  await saveFile(await runTask('Exporting the catalogue', 'springs.export', { format, ids }));
}
</script>

<template>
  <ElButton v-if="view.ticked.length > 0" text type="primary" @click="view.ticked = []"
    >Untick {{ view.ticked.length }}</ElButton
  >
  <ElButton
    :disabled="view.ticked.length < 2 || view.ticked.length > MOST_COMPARED"
    :title="`Tick from 2 to ${MOST_COMPARED} springs to compare them`"
    @click="router.push('/springs/side-by-side')"
  >
    <Columns3 />Side by side
  </ElButton>
  <ElButton :disabled="targets.length !== 1" @click="duplicate(targets[0]!)"><Copy />Duplicate</ElButton>
  <ElButton :disabled="targets.length === 0" @click="removeTargets"><Trash2 />Delete</ElButton>
  <CatalogueImport />
  <ElDropdown trigger="click" placement="bottom-end">
    <ElButton><Download />Export<ChevronDown /></ElButton>
    <template #dropdown>
      <ElDropdownMenu>
        <ElDropdownItem v-for="{ format, label } in formats" :key="format" @click="exportAs(format)">
          Whole catalogue as {{ label }}
        </ElDropdownItem>
        <template v-if="view.ticked.length > 0">
          <ElDropdownItem v-for="{ format, label } in formats" :key="format" @click="exportAs(format, targets)">
            {{ tickedWords }} as {{ label }}
          </ElDropdownItem>
        </template>
      </ElDropdownMenu>
    </template>
  </ElDropdown>
  <NewSpringMenu />
</template>
