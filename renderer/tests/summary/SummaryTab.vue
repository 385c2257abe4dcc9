<script setup lang="ts">
import { computed } from 'vue';
import { faultsOf, warningsOf } from '#app/analysis/job/job-output.ts';
import { checkHeadings, checkText } from '#app/analysis/present/run-figures.ts';
import { sentence } from '#app/analysis/present/sentence.ts';
import { testFigures } from '#app/analysis/present/test-figures.ts';
import type { LimitCheck } from '#app/analysis/result.ts';
import { testSchema, type Test } from '#app/analysis/test.ts';
import { describeFatigueSettings } from '#app/fatigue/describe-settings.ts';
import type { Column } from '#app/presentation/table.ts';
import FigureList from '#renderer/components/FigureList.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import PanelCard from '#renderer/components/PanelCard.vue';
import DataTable from '#renderer/components/tables/DataTable.vue';
import { useDraft } from '#renderer/composables/draft.ts';
import { useUnits } from '#renderer/composables/workspace.ts';
import type { TabProps } from '../tab-props.ts';
import VerdictBadge from '../VerdictBadge.vue';
import DetailsPanel from './DetailsPanel.vue';
import LimitsPanel from './LimitsPanel.vue';

const { analysis } = defineProps<TabProps>();
const test = defineModel<Test>({ required: true });
defineModel<string>('runId');
defineModel<string>('gaugeName');
const units = useUnits();

const { draft, errors } = useDraft<Test>(
  () => test.value,
  testSchema,
  (edited) => (test.value = edited),
);

const columns = computed(() =>
  checkHeadings.map((title, index): Column<LimitCheck> => ({
    key: title,
    title,
    value: (check) => checkText(check, units.value)[index],
  })),
);
const toneOf = ({ passed }: LimitCheck): string => (passed === null ? 'warning' : passed ? 'good' : 'danger');
</script>

<template>
  <div class="layout grow">
    <DetailsPanel v-model="draft" :errors />
    <LimitsPanel v-model="draft.limits" :errors />
    <PanelCard title="Verdict">
      <template v-if="analysis" #actions><VerdictBadge :outcome="analysis.verdict.outcome" /></template>
      <template v-if="analysis">
        <DataTable
          v-if="analysis.verdict.checks.length > 0"
          label="Checks"
          :columns
          :rows="analysis.verdict.checks"
          unsortable
        >
          <template #Outcome="{ row, text }">
            <span class="badge" :class="toneOf(row)">{{ text }}</span>
          </template>
        </DataTable>
        <p v-else class="muted">Set a limit, and the test is judged against it here and in the report.</p>
        <NoticeBox :messages="faultsOf(analysis).map(sentence)" tone="danger" />
        <NoticeBox v-if="analysis.verdict.outcome === 'incomplete'" :messages="analysis.verdict.gaps" />
        <NoticeBox :messages="warningsOf(analysis)" />
        <FigureList :figures="testFigures(analysis)" />
        <p v-if="analysis.fatigue" class="muted small">
          <span v-for="{ label, text } in describeFatigueSettings(analysis.fatigue.settings, units)" :key="label">{{
            `${label}: ${text}. `
          }}</span>
        </p>
      </template>
    </PanelCard>
  </div>
</template>

<style scoped>
.layout {
  display: grid;
  grid-template: minmax(0, 1fr) / 330px 290px minmax(0, 1fr);
  gap: 10px;
}
</style>
