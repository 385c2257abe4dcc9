<script setup lang="ts">
import { computed } from 'vue';
import type { Material } from '#app/materials/material.ts';
import { leafPackSchema, type LeafPack } from '#app/springs/leaf/schema.ts';
import type { Spring } from '#app/springs/spring.ts';
import { assumedLoad, packSummary } from '#app/views/leaf/pack-study.ts';
import { useUnits } from '#renderer/composables/workspace.ts';
import { useDesignDraft } from '#renderer/springs/editor/design-draft.ts';
import EditorLayout from '#renderer/springs/editor/EditorLayout.vue';
import { usePackSolver } from './pack-solver.ts';
import PackInputs from './PackInputs.vue';
import PackResults from './PackResults.vue';

const { spring, material } = defineProps<{ spring: Spring; material?: Material }>();
const design = defineModel<LeafPack>({ required: true });

const units = useUnits();
const { draft, errors, valid, faulty } = useDesignDraft(design, leafPackSchema);
const { solved, failure, busy } = usePackSolver(valid);

const loadShown = computed(() => assumedLoad(valid.value));
const summary = computed(() => solved.value && packSummary(solved.value, spring, material, units.value));
</script>

<template>
  <EditorLayout :inputs-width="430" v-bind="summary" :faulty :busy :failure>
    <template #inputs><PackInputs v-model="draft" :errors :load-shown :material /></template>
    <PackResults v-if="solved" v-bind="solved" :spring @choose="draft.method = $event" />
  </EditorLayout>
</template>
