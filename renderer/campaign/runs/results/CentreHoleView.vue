<script setup lang="ts">
import { computed, ref } from 'vue';
import type { StressRun } from '#app/analysis/result.ts';
import { sentence } from '#app/text/words.ts';
import { holeFigures, holeState, holeTable, rosetteTable } from '#app/views/runs/local-stress.ts';
import { stressName } from '#app/views/runs/names.ts';
import SelectField from '#renderer/components/fields/SelectField.vue';
import FigureList from '#renderer/components/FigureList.vue';
import PanelCard from '#renderer/components/PanelCard.vue';
import ResultTable from '#renderer/components/tables/ResultTable.vue';
import { useUnits } from '#renderer/composables/workspace.ts';
import HoleDrawing from './HoleDrawing.vue';
import SplitView from './SplitView.vue';

const { run } = defineProps<{ run: StressRun }>();
const units = useUnits();

const leaf = ref<number>();
const hole = computed(() => run.centreHoles.find((candidate) => candidate.leaf === leaf.value) ?? run.centreHoles[0]);
const leafOptions = computed(() => run.centreHoles.map(({ leaf: value }) => ({ value, label: String(value) })));
</script>

<template>
  <SplitView v-if="hole" class="hole">
    <PanelCard :title="`Centre hole of leaf ${hole.leaf}`" :note="holeState(run, units)">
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
        <ResultTable :table="holeTable(hole)" />
      </PanelCard>
    </template>
  </SplitView>
  <PanelCard
    v-if="run.rosettes.length > 0"
    class="rosettes"
    title="Rosettes"
    :note="`${sentence(stressName(run))} when the von Mises stress is highest`"
    flush
  >
    <ResultTable :table="rosetteTable(run)" />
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
