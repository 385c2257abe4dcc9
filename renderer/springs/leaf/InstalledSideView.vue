<script setup lang="ts">
import { minIndex } from 'd3-array';
import { ElSlider } from 'element-plus';
import { computed, ref } from 'vue';
import { drawInstalled } from '#app/drawing/pack/installed.ts';
import { frameFigures, type InstalledStudy } from '#app/views/leaf/installed-views.ts';
import FigureList from '#renderer/components/FigureList.vue';
import { useUnits } from '#renderer/composables/workspace.ts';
import ScaleDrawing from './ScaleDrawing.vue';

const { study } = defineProps<{ study: InstalledStudy }>();

const units = useUnits();
/** Until the slider is moved, the view follows the design load. */
const chosenLoad = ref<number>();
const nearest = (load: number): number => minIndex(study.frames, ({ figures }) => Math.abs(figures.load - load));
const index = computed(() => nearest(chosenLoad.value ?? study.cases[0]!.load));
const shown = computed(() => study.frames[index.value]!);
const loadAt = (at: number): number | undefined => study.frames[at]?.figures.load;

const marks = computed(() => {
  const named = study.cases.slice(0, 2).filter(({ load }) => loadAt(nearest(load)) === load);
  return { 0: 'Free', ...Object.fromEntries(named.map(({ name, load }) => [nearest(load), name])) };
});
</script>

<template>
  <ScaleDrawing
    class="grow"
    label="The installed spring, to scale"
    :draw="drawInstalled"
    :data="{ pack: study.pack, frames: study.frames, shown }"
  />
  <div class="surface controls">
    <ElSlider
      class="slider"
      size="small"
      aria-label="Load on the seat"
      :model-value="index"
      :max="Math.max(1, study.frames.length - 1)"
      :marks
      :show-tooltip="false"
      :format-value-text="(at) => units.format(loadAt(at), 'force')"
      @input="chosenLoad = loadAt(Number($event))"
    />
    <FigureList :figures="frameFigures(shown, study.frames.at(-1)!.figures)" headline />
  </div>
</template>

<style scoped>
.controls {
  flex: none;
  padding: 4px 12px 6px;
}

.slider {
  width: auto;
  margin: 0 20px 22px;
}

.slider :deep(.el-slider__marks-text) {
  margin-top: 11px;
  color: var(--text-muted);
  font-size: 12px;
}
</style>
