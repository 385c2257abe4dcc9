<script setup lang="ts">
import { ChevronLeft, CopyPlus, FileJson, Trash2 } from '@lucide/vue';
import { ElButton } from 'element-plus';
import { computed, ref } from 'vue';
import { RouterLink, useRouter } from 'vue-router';
import type { JudgedTest } from '#app/verdict/result.ts';
import { specimenName, type Test, USUAL_MODULUS } from '#app/campaign/test.ts';
import { springTitle } from '#app/springs/spring.ts';
import { counted } from '#app/text/words.ts';
import { faultsOf } from '#app/views/summary/notices.ts';
import MoveTestButton from '#renderer/archive/MoveTestButton.vue';
import RepeatDialog from '#renderer/campaign/list/RepeatDialog.vue';
import HistoryButton from '#renderer/components/HistoryButton.vue';
import IconButton from '#renderer/components/IconButton.vue';
import UndoButtons from '#renderer/components/UndoButtons.vue';
import { action, discardFaults } from '#renderer/composables/action.ts';
import { saveFile } from '#renderer/composables/files.ts';
import { showDone } from '#renderer/composables/notices.ts';
import { runTask } from '#renderer/composables/tasks.ts';
import { useUnits } from '#renderer/composables/workspace.ts';
import ReportButton from '#renderer/report/ReportButton.vue';
import ExportNowButton from './ExportNowButton.vue';
import VerdictBadge from './VerdictBadge.vue';
import { deleteTest } from './delete-test.ts';

const { test, analysis } = defineProps<{ test: Test; analysis: JudgedTest | undefined }>();
const router = useRouter();
const units = useUnits();
const isRepeating = ref(false);
const repeat = action(() => (isRepeating.value = true));

const subject = computed(() => {
  const basis = test.spring
    ? springTitle(test.spring)
    : `Modulus ${units.value.formatInput(test.modulus ?? USUAL_MODULUS, 'modulus')}`;
  return [basis, specimenName(test)].filter(Boolean).join(' · ');
});
const isGenerated = computed(() => analysis?.runs.some(({ source }) => source.kind === 'generated'));
const faults = computed(() => (analysis ? faultsOf(analysis).length : 0));

const saveJob = action(async () => {
  const { file, warnings } = await runTask('Saving the job', 'tests.saveJob', { id: test.id });
  await saveFile(file);
  if (warnings.length > 0) showDone(warnings.join(' '));
});

async function remove(): Promise<void> {
  discardFaults();
  await deleteTest(test, () => router.push('/tests'));
}
</script>

<template>
  <header class="row">
    <IconButton :icon="ChevronLeft" label="All tests" @click="router.push('/tests')" />
    <h1 class="ellipsis" :title="test.title">{{ test.title }}</h1>
    <span class="muted ellipsis" :title="subject">{{ subject }}</span>
    <span v-if="isGenerated" class="badge">Generated data</span>
    <VerdictBadge v-if="analysis?.verdict.checks.length" :verdict="analysis.verdict" />
    <RouterLink v-if="faults > 0" class="badge danger" :to="`/tests/${test.id}/summary`">
      {{ counted(faults, 'thing') }} to put right
    </RouterLink>
    <span class="grow" />
    <UndoButtons />
    <HistoryButton :id="test.id" kind="test" :document="test" />
    <IconButton :icon="CopyPlus" label="Repeat on the next specimen" @click="repeat" />
    <RepeatDialog v-if="isRepeating" :test-id="test.id" @close="isRepeating = false" />
    <IconButton :icon="Trash2" label="Delete test" @click="remove" />
    <MoveTestButton :test-id="test.id" />
    <ElButton :icon="FileJson" @click="saveJob">Save job</ElButton>
    <ExportNowButton :test-id="test.id" />
    <ReportButton :subject="{ kind: 'test', id: test.id }" />
  </header>
</template>
