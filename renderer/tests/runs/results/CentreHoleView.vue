<script setup lang="ts">
import { computed, ref } from 'vue';
import { holeFigures, holeGaugeColumns, rosetteColumns } from '#app/analysis/present/run-tables.ts';
import type { StressRun } from '#app/analysis/result.ts';
import SelectField from '#renderer/components/fields/SelectField.vue';
import FigureList from '#renderer/components/FigureList.vue';
import PanelCard from '#renderer/components/PanelCard.vue';
import DataTable from '#renderer/components/tables/DataTable.vue';
import { useUnits } from '#renderer/composables/workspace.ts';
import HoleDrawing from './HoleDrawing.vue';
import SplitView from './SplitView.vue';

const { run } = defineProps<{ run: StressRun }>();
const units = useUnits();

const leaf = ref<number>();
const hole = computed(() => run.centreHoles.find((candidate) => candidate.leaf === leaf.value) ?? run.centreHoles[0]);
const leafOptions = computed(() => run.centreHoles.map(({ leaf: value }) => ({ value, label: String(value) })));
const stressWords = computed(() =>
  run.hasBaseline ? 'Total stress' : run.kind === 'dynamic' ? 'Dynamic stress' : 'Stress',
);
const state = computed(() =>
  run.kind === 'static'
    ? `at ${units.value.format(run.peakLoad, 'force')}`
    : { rest: 'at rest', dynamic: "at each gauge's own peak" }[run.kind],
);
</script>

<template>
  <SplitView v-if="hole" class="hole">
    <PanelCard :title="`Centre hole of leaf ${hole.leaf}`" :note="`${stressWords} ${state}`">
      <template v-if="leafOptions.length > 1" #actions>
        <SelectField
          :model-value="hole.leaf"
          label="Leaf"
          :options="leafOptions"
          inline
          @update:model-value="leaf = $event"
        />
      </template>
      <HoleDrawing class="grow" :hole />
    </PanelCard>
    <template #side>
      <PanelCard class="grow" title="Round the hole">
        <FigureList :figures="holeFigures(hole)" />
        <DataTable label="Gauges round the hole" :columns="holeGaugeColumns" :rows="hole.gauges" />
      </PanelCard>
    </template>
  </SplitView>
  <PanelCard
    v-if="run.rosettes.length > 0"
    class="rosettes"
    title="Rosettes"
    :note="`${stressWords} when the von Mises stress is greatest`"
    flush
  >
    <DataTable label="Rosettes" :columns="rosetteColumns" :rows="run.rosettes" />
  </PanelCard>
</template>

<style scoped>
.hole {
  --side-width: 340px;
}

.rosettes {
  flex: none;
  max-height: 40%;
}
</style>
