<script setup lang="ts">
import { computed } from 'vue';
import { problemOf, solved } from '#app/fatigue/problem.ts';
import type { LifeAnalysis } from '#app/life/analyse-life.ts';
import { describePlan, planFigures, planPlot } from '#app/views/life/plan-view.ts';
import EmptyState from '#renderer/components/EmptyState.vue';
import FigureList from '#renderer/components/FigureList.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import PlotChart from '#renderer/components/charts/PlotChart.vue';
import { useUnits } from '#renderer/composables/workspace.ts';

const { analysis } = defineProps<{ analysis: LifeAnalysis }>();

const units = useUnits();
const plan = computed(() => solved(analysis.plan));
const plot = computed(() => planPlot(analysis));
</script>

<template>
  <div v-if="plan" class="stack">
    <FigureList headline :figures="planFigures(plan)" />
    <p>{{ describePlan(analysis.study, units) }}</p>
    <PlotChart v-if="plot" class="grow" :plot />
    <NoticeBox
      v-else
      tone="info"
      messages="Fewer springs can show the same if each runs for longer. Enter a Weibull shape to see the trade."
    />
    <NoticeBox tone="info" :messages="plan.warnings" />
  </div>
  <EmptyState
    v-else
    title="No plan yet"
    :text="problemOf(analysis.plan) ?? 'Enter the required cycles, to see how many springs must run for how long.'"
  />
</template>
