<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed, ref } from 'vue';
import type { Material } from '#app/materials/material.ts';
import { frictionPlots, ratePlots, seatPlots } from '#app/views/leaf/installed-plots.ts';
import {
  FRICTION_CAVEAT,
  frictionFigures,
  INSTALLED_METHOD,
  type InstalledStudy,
} from '#app/views/leaf/installed-views.ts';
import { caseRefusals, loadCaseTables } from '#app/views/leaf/load-case-tables.ts';
import PlotChart from '#renderer/components/charts/PlotChart.vue';
import EmptyState from '#renderer/components/EmptyState.vue';
import FigureList from '#renderer/components/FigureList.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import PanelCard from '#renderer/components/PanelCard.vue';
import TabBar from '#renderer/components/TabBar.vue';
import InstalledSideView from './InstalledSideView.vue';
import JudgedTable from './JudgedTable.vue';

const { study } = defineProps<{ study: InstalledStudy; material?: Material }>();
const emit = defineEmits<{ install: [] }>();

const views = [
  { value: 'side', label: 'Side view' },
  { value: 'rate', label: 'Load and rate' },
  { value: 'seat', label: 'Seat and wind-up' },
  { value: 'friction', label: 'Friction' },
  { value: 'cases', label: 'Load cases' },
] as const;
const view = ref<(typeof views)[number]['value']>('side');

const plotters = { rate: ratePlots, seat: seatPlots, friction: frictionPlots };
const plots = computed(() => (view.value === 'side' || view.value === 'cases' ? [] : plotters[view.value](study)));
</script>

<template>
  <div class="row">
    <TabBar v-model="view" segmented label="Installed results" :options="views" />
    <span class="grow muted small ellipsis method" :title="INSTALLED_METHOD"
      >Large deflection, with contact at the tips only</span
    >
  </div>
  <NoticeBox tone="danger" :messages="[...study.refusals, ...(view === 'cases' ? caseRefusals(study) : [])]" />
  <template v-if="study.frames.length > 0">
    <InstalledSideView v-if="view === 'side'" :study />
    <div v-else-if="view === 'cases'" class="grow stack scroll">
      <PanelCard v-for="table in loadCaseTables(study, material)" :key="table.title" :title="table.title" flush>
        <JudgedTable :table />
      </PanelCard>
    </div>
    <EmptyState
      v-else-if="view === 'friction' && study.pack.installation?.interleafFriction === undefined"
      title="No friction coefficient"
      text="Give one under Installation to see the loop. A static test with loading and unloading steps can fit it."
    >
      <ElButton @click="emit('install')">Open Installation</ElButton>
    </EmptyState>
    <template v-else>
      <template v-if="view === 'friction'">
        <FigureList class="figures" :figures="frictionFigures(study)" headline />
        <NoticeBox tone="info" :messages="FRICTION_CAVEAT" />
      </template>
      <div class="grow plots"><PlotChart v-for="plot in plots" :key="plot.title" :plot /></div>
    </template>
  </template>
</template>

<style scoped>
.method {
  text-align: right;
}

.figures {
  flex: none;
  padding: 0 12px;
}

.plots {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  grid-auto-rows: minmax(0, 1fr);
  gap: 10px;
}

.plots > :first-child:nth-last-child(3) {
  grid-row: span 2;
}
</style>
