<script setup lang="ts">
import { Plus, Trash2 } from '@lucide/vue';
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import { useRoute, useRouter } from 'vue-router';
import type { LifeStudy } from '#app/life/life-study.ts';
import EmptyState from '#renderer/components/EmptyState.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import HistoryButton from '#renderer/components/HistoryButton.vue';
import IconButton from '#renderer/components/IconButton.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import UndoButtons from '#renderer/components/UndoButtons.vue';
import { action, discardFaults } from '#renderer/composables/action.ts';
import { useQuery } from '#renderer/composables/query.ts';
import { runTask } from '#renderer/composables/tasks.ts';
import { showUndo } from '#renderer/composables/undo.ts';
import { call } from '#renderer/host/api.ts';
import ReportButton from '#renderer/report/ReportButton.vue';
import AllLives from './AllLives.vue';
import StudyEditor from './StudyEditor.vue';

const route = useRoute();
const router = useRouter();
const { data: studies, error, refresh } = useQuery('life.list', () => undefined, { tables: ['life_studies'] });
const study = computed(() => studies.value?.find(({ id }) => id === route.params.id) ?? studies.value?.[0]);
const options = computed(() => studies.value?.map(({ id, name }) => ({ value: id, label: name })) ?? []);

const open = (id: string): unknown => router.push(`/life/${encodeURIComponent(id)}`);

const create = action(async () => {
  const { id } = await call('life.save', { id: crypto.randomUUID(), name: `Study ${options.value.length + 1}` });
  await refresh();
  open(id);
});

async function remove({ id, name }: LifeStudy): Promise<void> {
  discardFaults();
  await call('life.remove', { id });
  showUndo(`Deleted ${name}`, () => call('life.restore', { id }));
}
</script>

<template>
  <div class="screen stack">
    <NoticeBox tone="danger" :messages="error" />
    <AllLives v-if="study && route.params.id === 'all'" :studies="studies!" />
    <template v-else-if="study">
      <div class="row">
        <h1 class="visually-hidden">Life data</h1>
        <SelectField :model-value="study.id" inline label="Study" :options @update:model-value="open" />
        <ElButton @click="create"><Plus />New study</ElButton>
        <ElButton @click="open('all')">All studies</ElButton>
        <IconButton :icon="Trash2" label="Delete this study" @click="remove(study)" />
        <p class="grow muted small source" :title="study.source">{{ study.source }}</p>
        <UndoButtons />
        <HistoryButton :id="study.id" kind="study" :document="study" />
        <ReportButton :subject="{ kind: 'life', id: study.id }" />
      </div>
      <StudyEditor :id="study.id" :key="study.id" />
    </template>
    <EmptyState
      v-else-if="studies"
      title="No life data yet"
      text="A study holds the lives of specimens. From them come the Weibull plot, an S-N curve and batch against batch."
    >
      <ElButton type="primary" @click="create"><Plus />New study</ElButton>
      <ElButton @click="runTask('Generating the example', 'workspace.addExample')">Open the example</ElButton>
    </EmptyState>
  </div>
</template>

<style scoped>
.source {
  max-height: 2.4em;
  overflow: hidden;
  line-height: 1.2;
}
</style>
