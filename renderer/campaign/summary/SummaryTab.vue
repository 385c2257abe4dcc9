<script setup lang="ts">
import type { Test } from '#app/campaign/test.ts';
import { describeFatigueSettings } from '#app/views/fatigue/describe-settings.ts';
import { headlineGroups } from '#app/views/summary/headline.ts';
import { warningsOf } from '#app/views/summary/notices.ts';
import { checkOutcome, checkTable } from '#app/views/verdict/checks.ts';
import VerdictBadge from '#renderer/campaign/VerdictBadge.vue';
import FigureList from '#renderer/components/FigureList.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import PanelCard from '#renderer/components/PanelCard.vue';
import type { TabProps } from '#renderer/components/tab-props.ts';
import ResultTable from '#renderer/components/tables/ResultTable.vue';
import { useUnits } from '#renderer/composables/workspace.ts';
import ConclusionPanel from './ConclusionPanel.vue';
import DetailsPanel from './DetailsPanel.vue';
import DoubtList from './DoubtList.vue';
import EquipmentPanel from './EquipmentPanel.vue';
import LimitsPanel from './LimitsPanel.vue';

const { analysis } = defineProps<TabProps>();
const test = defineModel<Test>({ required: true });
defineModel<string>('runId');
defineModel<string>('gaugeName');
const units = useUnits();
</script>

<template>
  <div class="layout grow">
    <DetailsPanel />
    <div class="stack">
      <LimitsPanel class="whole" />
      <EquipmentPanel class="grow" />
    </div>
    <div class="stack">
      <PanelCard class="grow" title="Verdict">
        <template v-if="analysis" #actions><VerdictBadge :verdict="analysis.verdict" /></template>
        <template v-if="analysis">
          <ResultTable
            v-if="analysis.verdict.checks.length > 0"
            :table="checkTable(analysis.verdict, units)"
            class="checks"
            unsortable
          >
            <template #Outcome="{ row, text }">
              <span class="badge" :class="checkOutcome(row, analysis.verdict).tone">{{ text }}</span>
            </template>
          </ResultTable>
          <p v-else class="muted">Set a limit, and the test is judged against it here and in the report.</p>
          <DoubtList v-model="test" :analysis />
          <div class="headline">
            <section v-for="{ title, figures } in headlineGroups(analysis)" :key="title" :aria-label="title">
              <h3>{{ title }}</h3>
              <FigureList :figures />
            </section>
          </div>
          <p v-if="analysis.fatigue" class="muted small">
            <span v-for="{ label, text } in describeFatigueSettings(analysis.fatigue.settings, units)" :key="label">{{
              `${label}: ${text}. `
            }}</span>
          </p>
          <NoticeBox :messages="warningsOf(analysis)" />
        </template>
      </PanelCard>
      <ConclusionPanel class="whole" />
    </div>
  </div>
</template>

<style scoped>
.layout {
  display: grid;
  grid-template: minmax(0, 1fr) / 330px 290px minmax(0, 1fr);
  gap: 10px;
}

.checks,
.whole {
  flex: none;
}

.headline {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 10px 24px;
}
</style>
