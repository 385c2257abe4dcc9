<script setup lang="ts">
import { ChevronLeft, CopyPlus, Trash2 } from '@lucide/vue';
import { computed, ref } from 'vue';
import { RouterLink, useRouter } from 'vue-router';
import type { JudgedTest } from '#app/verdict/result.ts';
import { specimenName, type Test, USUAL_MODULUS } from '#app/campaign/test.ts';
import { springTitle } from '#app/springs/spring.ts';
import { counted } from '#app/text/words.ts';
import { holdsGeneratedData } from '#app/views/summary/basis.ts';
import { faultsOf } from '#app/views/summary/notices.ts';
import RepeatDialog from '#renderer/campaign/list/RepeatDialog.vue';
import HistoryButton from '#renderer/components/HistoryButton.vue';
import IconButton from '#renderer/components/IconButton.vue';
import UndoButtons from '#renderer/components/UndoButtons.vue';
import { action, discardFaults } from '#renderer/composables/action.ts';
import { useUnits } from '#renderer/composables/workspace.ts';
import ReportButton from '#renderer/report/ReportButton.vue';
import ExportNowButton from './ExportNowButton.vue';
import SaveTestMenu from './SaveTestMenu.vue';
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
const isGenerated = computed(() => analysis && holdsGeneratedData(analysis));
const faults = computed(() => (analysis ? faultsOf(analysis).length : 0));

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
    <SaveTestMenu :test-id="test.id" />
    <ExportNowButton :test-id="test.id" />
    <ReportButton :subject="{ kind: 'test', id: test.id }" />
  </header>
</template>
