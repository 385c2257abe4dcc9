<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import type { Material } from '#app/materials/material.ts';
import { withDensityOf } from '#app/springs/leaf/pack-of.ts';
import type { LeafPack } from '#app/springs/leaf/schema.ts';
import type { Spring } from '#app/springs/spring.ts';
import { installedFigures, installedNotices } from '#app/views/leaf/installed-views.ts';
import { assumedLoad, packSummary } from '#app/views/leaf/pack-study.ts';
import { checkedFigures, specificationFigures } from '#app/views/leaf/specification-views.ts';
import TabBar from '#renderer/components/TabBar.vue';
import { usePart } from '#renderer/composables/document.ts';
import { showEdit } from '#renderer/composables/undo.ts';
import { useUnits } from '#renderer/composables/workspace.ts';
import { plain } from '#renderer/host/plain.ts';
import EditorLayout from '#renderer/springs/editor/EditorLayout.vue';
import InstallationInputs from './InstallationInputs.vue';
import InstalledResults from './InstalledResults.vue';
import PackBlanks from './PackBlanks.vue';
import PackInputs from './PackInputs.vue';
import PackResults from './PackResults.vue';
import PackSizing from './PackSizing.vue';
import { useSolver } from './solver.ts';
import SpecificationChecks from './SpecificationChecks.vue';
import SpecificationInputs from './SpecificationInputs.vue';

const { spring, material } = defineProps<{ spring: Spring; material?: Material }>();

const pages = [
  { value: 'pack', label: 'Pack' },
  { value: 'installed', label: 'Installation', part: 'installation' },
  { value: 'specification', label: 'Specification', part: 'specification' },
] as const;
const views = [
  { value: 'stress', label: 'Stress and contact' },
  { value: 'drawing', label: 'Drawing and deflection' },
  { value: 'methods', label: 'The four methods' },
  { value: 'installed', label: 'Installed' },
  { value: 'specification', label: 'Check and size' },
  { value: 'blanks', label: 'Blanks' },
] as const;
const helpPages: Partial<Record<(typeof views)[number]['value'], string>> = {
  installed: 'installed-spring.md',
  specification: 'pack-design.md',
  blanks: 'pack-design.md',
};
const page = ref<(typeof pages)[number]['value']>('pack');
const view = ref<(typeof views)[number]['value']>('stress');
// Those two pages show in one view each. The leaves show in all of them.
watch(page, (chosen) => chosen !== 'pack' && (view.value = chosen));

const units = useUnits();
const { draft, errors, valid: design } = usePart<LeafPack>(() => ['design']);
const valid = computed(() => withDensityOf(design.value, material));
const faulty = computed(() => Object.keys(errors.value).length > 0);
const isInstalledView = computed(() => view.value === 'installed' || view.value === 'specification');
const comparesMethods = computed(() => view.value === 'drawing' || view.value === 'methods');
const straight = useSolver('design', () => ({ pack: valid.value, comparesMethods: comparesMethods.value }));
const installed = useSolver('installed', () =>
  isInstalledView.value || valid.value.specification ? valid.value : undefined,
);
const [{ solved }, { solved: study }] = [straight, installed];

const loadShown = computed(() => assumedLoad(valid.value));
const summary = computed(() => {
  const checks = study.value?.checks ?? [];
  if (isInstalledView.value && study.value) {
    const figures = [...installedFigures(study.value), ...specificationFigures(checks)];
    return { figures, warnings: installedNotices(study.value, material, units.value) };
  }
  const shown = solved.value && packSummary(solved.value, spring, material, units.value);
  return shown && { ...shown, figures: [...shown.figures, ...checkedFigures(checks)] };
});
const faultyPage = computed(() => {
  const parts = Object.keys(errors.value).map((path) => path.split('.')[0]);
  const faulty = parts.map((part) => pages.find((each) => 'part' in each && each.part === part) ?? pages[0]);
  return faulty.some(({ value }) => value === page.value) ? undefined : faulty[0]?.label;
});
const busy = computed(() => summary.value && (straight.busy.value || installed.busy.value));
const failure = computed(() => straight.failure.value ?? installed.failure.value);

function adopt({ leaves, method }: LeafPack): void {
  Object.assign(draft.value, plain({ leaves, method }));
  showEdit('Replaced the leaves');
}
</script>

<template>
  <EditorLayout :inputs-width="430" v-bind="summary" :faulty :faulty-page :busy :failure :data-help="helpPages[view]">
    <template #inputs>
      <TabBar v-model="page" segmented label="Inputs" :options="pages" />
      <PackInputs v-if="page === 'pack'" v-model="draft" :valid :free="solved?.free" :errors :load-shown :material />
      <InstallationInputs v-else-if="page === 'installed'" v-model="draft" :free="solved?.free" :errors :load-shown />
      <SpecificationInputs v-else v-model="draft" :errors />
    </template>
    <TabBar v-model="view" label="Results" :options="views" />
    <template v-if="view === 'installed'">
      <InstalledResults v-if="study" :study :material @install="page = 'installed'" />
    </template>
    <template v-else-if="view === 'specification'">
      <SpecificationChecks v-if="study" :checks="study.checks" @specify="page = 'specification'" />
      <PackSizing :pack="valid" @adopt="adopt" />
    </template>
    <template v-else-if="solved">
      <PackBlanks v-if="view === 'blanks'" :pack="solved.pack" :free="solved.free" :name="spring.name" />
      <PackResults v-else :solved :spring :view @choose="draft.method = $event" />
    </template>
  </EditorLayout>
</template>
