<script setup lang="ts">
import { computed, ref, useSlots } from 'vue';
import type { Scene } from '#app/drawing/scene/scene.ts';
import type { Study } from '#app/views/air/study.ts';
import PlotChart from '#renderer/components/charts/PlotChart.vue';
import FigureList from '#renderer/components/FigureList.vue';
import TabBar from '#renderer/components/TabBar.vue';
import EditorLayout from '#renderer/springs/editor/EditorLayout.vue';
import SceneView from '#renderer/stress-map/SceneView.vue';

const { study } = defineProps<{ study: Study; schematic: Scene; faulty: boolean }>();
defineSlots<{ design(): unknown; diaphragm?(): unknown; measured(): unknown; results?(): unknown }>();

const HEADLINE_FIGURES = 4;
const slots = useSlots();
const pages = (
  [
    { value: 'design', label: 'Inputs' },
    { value: 'diaphragm', label: 'Diaphragm' },
    { value: 'measured', label: 'Measured' },
  ] as const
).filter(({ value }) => slots[value]);
const page = ref<(typeof pages)[number]['value']>('design');

const chosenPlot = ref<string>();
const plot = computed(() => study.plots.find(({ title }) => title === chosenPlot.value) ?? study.plots[0]!);
const plotOptions = computed(() =>
  study.plots.map(({ title }) => ({ value: title, label: title.replace(' against ', '–') })),
);
</script>

<template>
  <EditorLayout :inputs-width="page !== 'design' && $slots.diaphragm ? 420 : 330" :warnings="study.warnings" :faulty>
    <template #inputs>
      <TabBar v-model="page" class="pages" label="Inputs" :options="pages" segmented />
      <slot :name="page" />
    </template>
    <div class="study grow">
      <SceneView
        class="schematic surface"
        :scene="schematic"
        :viewBox="`0 0 ${schematic.width} ${schematic.height}`"
        role="img"
        aria-label="Schematic"
      />
      <div class="figures stack scroll surface" tabindex="0" role="group" aria-label="Figures">
        <FigureList class="main" :figures="study.figures.slice(0, HEADLINE_FIGURES)" headline />
        <FigureList :figures="study.figures.slice(HEADLINE_FIGURES)" />
        <slot name="results" />
      </div>
      <div class="curves stack">
        <TabBar
          :model-value="plot.title"
          label="Curves"
          :options="plotOptions"
          @update:model-value="chosenPlot = $event"
        />
        <PlotChart class="grow" :plot />
      </div>
    </div>
  </EditorLayout>
</template>

<style scoped>
.pages {
  align-self: start;
}

.study {
  display: grid;
  grid-template: minmax(0, 1fr) minmax(0, 2fr) / minmax(0, 1fr) 300px;
  gap: 6px 10px;
}

.schematic {
  width: 100%;
  height: 100%;
  padding: 4px;
}

.figures {
  grid-area: 1 / 2 / 3;
  padding: 8px 12px;
}

.figures > .main {
  display: grid;
  grid-template-columns: 1fr 1fr;
}

.curves {
  gap: 6px;
}

.curves > [role='tablist'] {
  flex: none;
  overflow-x: auto;
}
</style>
