<script setup lang="ts">
import { computed } from 'vue';
import type { Material } from '#app/materials/material.ts';
import { designLoadOf } from '#app/springs/leaf/analyse-pack.ts';
import { packWarnings, strengthsOf } from '#app/springs/leaf/design-warnings.ts';
import { leafPackSchema, type LeafPack } from '#app/springs/leaf/schema.ts';
import { packFigures } from '#app/springs/leaf/views/pack-views.ts';
import type { Spring } from '#app/springs/spring.ts';
import { useUnits } from '#renderer/composables/workspace.ts';
import { useDesignDraft } from '../editor/design-draft.ts';
import EditorLayout from '../editor/EditorLayout.vue';
import { usePackSolver } from './pack-solver.ts';
import PackInputs from './PackInputs.vue';
import PackResults from './PackResults.vue';

const { spring, material } = defineProps<{ spring: Spring; material?: Material }>();
const design = defineModel<LeafPack>({ required: true });

const units = useUnits();
const { draft, errors, valid, faulty } = useDesignDraft(design, leafPackSchema);
const { solved, failure, busy } = usePackSolver(valid);

const loadShown = computed(() => designLoadOf({ ...valid.value, designLoad: undefined }));
const summary = computed(() => {
  if (!solved.value) return undefined;
  const { pack, comparison } = solved.value;
  const result = comparison[pack.method];
  return {
    figures: packFigures(result, spring.publishedRate),
    warnings: packWarnings(pack, result, strengthsOf(material), units.value),
  };
});
</script>

<template>
  <EditorLayout :inputs-width="430" v-bind="summary" :faulty :busy :failure>
    <template #inputs><PackInputs v-model="draft" :errors :load-shown :material /></template>
    <PackResults v-if="solved" v-bind="solved" :spring @choose="draft.method = $event" />
  </EditorLayout>
</template>
