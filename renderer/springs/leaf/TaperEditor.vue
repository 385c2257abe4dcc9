<script setup lang="ts">
import { computed, ref } from 'vue';
import { drawPack } from '#app/drawing/pack/drawing.ts';
import type { Material } from '#app/materials/material.ts';
import { withDensityOf } from '#app/springs/leaf/pack-of.ts';
import type { TaperLeaf } from '#app/springs/leaf/schema.ts';
import type { Spring } from '#app/springs/spring.ts';
import { brakingInputs, holeAndEyeInputs, profileOptions, steelInputs, taperInputs } from '#app/views/leaf/inputs.ts';
import { taperPictures, taperSummary } from '#app/views/leaf/taper-study.ts';
import FieldGroup from '#renderer/components/fields/FieldGroup.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import TabBar from '#renderer/components/TabBar.vue';
import { usePart } from '#renderer/composables/document.ts';
import { showEdit } from '#renderer/composables/undo.ts';
import { useUnits } from '#renderer/composables/workspace.ts';
import DesignFields from '#renderer/springs/editor/DesignFields.vue';
import EditorLayout from '#renderer/springs/editor/EditorLayout.vue';
import StressMap from '#renderer/stress-map/StressMap.vue';
import MaterialHint from './MaterialHint.vue';
import ScaleDrawing from './ScaleDrawing.vue';
import TaperOptimiser from './TaperOptimiser.vue';
import TaperSizing from './TaperSizing.vue';

const { spring, material } = defineProps<{ spring: Spring; material?: Material }>();

const views = [
  { value: 'stress', label: 'Drawing and stress' },
  { value: 'optimiser', label: 'Best taper' },
  { value: 'sizing', label: 'Lightest leaf' },
];
const view = ref('stress');
const units = useUnits();
const { draft, errors, valid: design } = usePart<TaperLeaf>(() => ['design']);
const valid = computed(() => withDensityOf(design.value, material));
const faulty = computed(() => Object.keys(errors.value).length > 0);

const summary = computed(() => taperSummary(valid.value, spring, material, units.value));
const pictures = computed(() => taperPictures(valid.value, units.value));

function adopt(proposal: TaperLeaf): void {
  draft.value = { ...proposal, density: design.value.density };
  showEdit('Changed the leaf');
}
</script>

<template>
  <EditorLayout :inputs-width="280" :figures="summary.figures" :warnings="summary.warnings" :faulty>
    <template #inputs>
      <FieldGroup title="Leaf">
        <SelectField
          :model-value="draft.profile ?? 'linear'"
          label="Profile"
          :options="profileOptions"
          @update:model-value="draft.profile = $event"
        />
        <DesignFields v-model="draft" :inputs="taperInputs(valid)" :errors />
      </FieldGroup>
      <FieldGroup title="Steel">
        <DesignFields v-model="draft" :inputs="steelInputs(material)" :errors />
        <MaterialHint v-model="draft.modulus" :material />
      </FieldGroup>
      <FieldGroup title="Centre hole, and the eye under braking">
        <DesignFields v-model="draft" :inputs="[...holeAndEyeInputs, ...brakingInputs(valid)]" :errors />
      </FieldGroup>
    </template>
    <TabBar v-model="view" label="Results" :options="views" />
    <template v-if="view === 'stress'">
      <ScaleDrawing class="drawing" :draw="drawPack" :data="pictures.drawing" />
      <StressMap class="grow" title="Calculated stress" :name="`${spring.name} stress`" :data="pictures.map" />
    </template>
    <TaperOptimiser v-else-if="view === 'optimiser'" :design="valid" @adopt="adopt" />
    <TaperSizing v-else :design="valid" :present="summary.result" @adopt="adopt" />
  </EditorLayout>
</template>

<style scoped>
.drawing {
  flex: 0 0 27%;
}
</style>
