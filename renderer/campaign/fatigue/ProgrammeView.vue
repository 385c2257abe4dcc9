<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import { useRouter } from 'vue-router';
import type { DynamicRun } from '#app/analysis/result.ts';
import type { Test } from '#app/campaign/test.ts';
import type { FatigueAssessment } from '#app/fatigue/stress/assess-fatigue.ts';
import { problemOf, solved } from '#app/fatigue/problem.ts';
import type { RigProgramme } from '#app/fatigue/rig-test/rig-programme.ts';
import { programmePlanSchema } from '#app/fatigue/settings.ts';
import {
  blockTable,
  describeProgramme,
  keptDamagePlot,
  programmeFigures,
  programmePlot,
} from '#app/views/fatigue/rig-programmes.ts';
import EmptyState from '#renderer/components/EmptyState.vue';
import FigureList from '#renderer/components/FigureList.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import PanelCard from '#renderer/components/PanelCard.vue';
import PlotChart from '#renderer/components/charts/PlotChart.vue';
import QuantityField from '#renderer/components/fields/QuantityField.vue';
import ResultTable from '#renderer/components/tables/ResultTable.vue';
import { action } from '#renderer/composables/action.ts';
import { useUnits } from '#renderer/composables/workspace.ts';
import { call } from '#renderer/host/api.ts';
import BasisNote from './BasisNote.vue';
import PlanLayout from './PlanLayout.vue';
import RigExports from './RigExports.vue';
import { useFatiguePlan } from './fatigue-plan.ts';

const { runs, fatigue } = defineProps<{ runs: readonly DynamicRun[]; fatigue: FatigueAssessment | null | undefined }>();
const test = defineModel<Test>({ required: true });

const files = [
  { label: 'Table of blocks, CSV', content: 'blocks', format: 'csv' },
  { label: 'One pass as a wave, CSV', content: 'programme', format: 'csv' },
  { label: 'One pass as a wave, RPC III', content: 'programme', format: 'rpc3' },
] as const;

const { distance, ...blank } = programmePlanSchema.parse({ distance: 1 });
const { draft, errorAt, remove } = useFatiguePlan('programme', 'block programme', blank);

const units = useUnits();
const router = useRouter();
const programme = computed(() => solved(fatigue?.programme));
const mixed = computed(() =>
  runs.filter(({ name }) => solved(fatigue?.dutyCycle)?.mix.some(({ run }) => run === name)),
);

const planLifeTest = action(async ({ testCycles, distance }: RigProgramme) => {
  const { title } = test.value;
  const { id } = await call('life.save', {
    id: crypto.randomUUID(),
    name: `Block test of ${title}`.slice(0, 200),
    source: `The required cycles are the block programme of "${title}", which stands for ${units.value.formatInput(distance, 'distance')}.`,
    requiredCycles: testCycles,
    plan: {},
  });
  await router.push(`/life/${id}?view=plan`);
});
</script>

<template>
  <PlanLayout>
    <template #fields>
      <PanelCard title="Block programme">
        <template #actions><ElButton v-if="test.fatigue?.programme" text @click="remove">Remove</ElButton></template>
        <QuantityField v-model="draft.distance" label="To stand for" kind="distance" :error="errorAt('distance')" />
        <QuantityField v-model="draft.blocks" label="Blocks" kind="cycles" :error="errorAt('blocks')" />
        <QuantityField
          v-model="draft.cutoff"
          label="Cut-off"
          kind="percent"
          hint="Of the largest amplitude. Smaller cycles add their damage to the lowest block"
          :error="errorAt('cutoff')"
        />
        <QuantityField
          v-model="draft.passes"
          label="Passes"
          kind="cycles"
          hint="How often the blocks are run through"
          :error="errorAt('passes')"
        />
        <QuantityField v-model="draft.frequency" label="Rig frequency" kind="frequency" :error="errorAt('frequency')" />
      </PanelCard>
      <template v-if="programme">
        <RigExports :test-id="test.id" :files />
        <ElButton @click="planLifeTest(programme)">Plan how many springs to test</ElButton>
        <p class="muted small">{{ describeProgramme(programme, units) }}</p>
      </template>
    </template>
    <template v-if="programme && fatigue">
      <FigureList headline :figures="programmeFigures(programme)" />
      <NoticeBox :messages="programme.warnings" />
      <div class="grow charts">
        <PlotChart :plot="programmePlot(programme)" />
        <PlotChart v-if="programme.gauges.length > 0" :plot="keptDamagePlot(programme)" />
      </div>
      <ResultTable class="surface blocks" :table="blockTable(programme)" />
      <BasisNote :settings="fatigue.settings" :runs="mixed" />
    </template>
    <EmptyState
      v-else
      title="No block programme yet"
      :text="
        problemOf(fatigue?.programme) ??
        'Enter the distance that the rig test is to stand for. The duty cycle then becomes a few blocks of equal damage.'
      "
    />
  </PlanLayout>
</template>

<style scoped>
.charts {
  display: grid;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  grid-template-rows: minmax(0, 1fr);
  gap: 8px;
}

.blocks {
  flex: none;
  max-height: 210px;
}
</style>
