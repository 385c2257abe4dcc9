<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Material } from '#app/materials/material.ts';
import { analysePack } from '#app/springs/leaf/analyse-pack.ts';
import { taperLeafAsPack } from '#app/springs/leaf/as-pack.ts';
import { strengthsOf, taperLeafWarnings } from '#app/springs/leaf/design-warnings.ts';
import { taperLeafSchema, type TaperLeaf } from '#app/springs/leaf/schema.ts';
import { analyseTaperLeaf } from '#app/springs/leaf/taper-leaf.ts';
import {
  brakingInputs,
  holeAndEyeInputs,
  profileOptions,
  steelInputs,
  taperInputs,
} from '#app/springs/leaf/views/inputs.ts';
import { designMap } from '#app/springs/leaf/views/pack-views.ts';
import { taperFigures } from '#app/springs/leaf/views/taper-views.ts';
import type { Spring } from '#app/springs/spring.ts';
import FieldGroup from '#renderer/components/fields/FieldGroup.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import TabBar from '#renderer/components/TabBar.vue';
import { useEditUndo } from '#renderer/composables/notices.ts';
import { useUnits } from '#renderer/composables/workspace.ts';
import StressMap from '#renderer/stress-map/StressMap.vue';
import { useDesignDraft } from '../editor/design-draft.ts';
import DesignFields from '../editor/DesignFields.vue';
import EditorLayout from '../editor/EditorLayout.vue';
import MaterialHint from './MaterialHint.vue';
import ScaleDrawing from './ScaleDrawing.vue';
import TaperOptimiser from './TaperOptimiser.vue';
import TaperSizing from './TaperSizing.vue';

const { spring, material } = defineProps<{ spring: Spring; material?: Material }>();
const design = defineModel<TaperLeaf>({ required: true });
const showUndo = useEditUndo();

const views = [
  { value: 'stress', label: 'Drawing and stress' },
  { value: 'optimiser', label: 'Best taper' },
  { value: 'sizing', label: 'Lightest leaf' },
];
const view = ref('stress');
const units = useUnits();
const { draft, errors, valid, faulty } = useDesignDraft(design, taperLeafSchema);

const result = computed(() => analyseTaperLeaf(valid.value));
const warnings = computed(() => taperLeafWarnings(valid.value, result.value, strengthsOf(material), units.value));
const drawing = computed(() => {
  const pack = taperLeafAsPack(valid.value);
  const loaded = analysePack(pack, valid.value.load);
  return { pack, loaded, bolted: loaded.assemblyCurves };
});
const map = computed(() =>
  designMap(drawing.value.pack, { ...drawing.value.loaded, contacts: [] }, 'Calculated', units.value),
);

function adopt(proposal: TaperLeaf): void {
  const before = draft.value;
  draft.value = { ...proposal };
  showUndo('Changed the leaf', () => (draft.value = before));
}
</script>

<template>
  <EditorLayout :inputs-width="280" :figures="taperFigures(result, spring.publishedRate)" :warnings :faulty>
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
        <DesignFields v-model="draft" :inputs="steelInputs" :errors />
        <MaterialHint v-model="draft.modulus" :material />
      </FieldGroup>
      <FieldGroup title="Centre hole, and the eye under braking">
        <DesignFields v-model="draft" :inputs="[...holeAndEyeInputs, ...brakingInputs(valid)]" :errors />
      </FieldGroup>
    </template>
    <TabBar v-model="view" label="Results" :options="views" />
    <template v-if="view === 'stress'">
      <ScaleDrawing class="drawing" :data="drawing" />
      <StressMap class="grow" title="Calculated stress" :name="`${spring.name} stress`" :data="map" />
    </template>
    <TaperOptimiser v-else-if="view === 'optimiser'" :design="valid" @adopt="adopt" />
    <TaperSizing v-else :design="valid" :present="result" @adopt="adopt" />
  </EditorLayout>
</template>

<style scoped>
.drawing {
  flex: 0 0 27%;
}
</style>
