<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import type { DynamicRun } from '#app/analysis/result.ts';
import { signalsOf } from '#app/campaign/signal-list.ts';
import type { Test } from '#app/campaign/test.ts';
import type { FatigueAssessment } from '#app/fatigue/stress/assess-fatigue.ts';
import { problemOf, solved } from '#app/fatigue/problem.ts';
import { USUAL_RETAIN, USUAL_RIG_FREQUENCY } from '#app/fatigue/settings.ts';
import { describeDrive, driveChannelTable, driveFigures, keptDamagePlot } from '#app/views/fatigue/rig-programmes.ts';
import EmptyState from '#renderer/components/EmptyState.vue';
import FigureList from '#renderer/components/FigureList.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import PanelCard from '#renderer/components/PanelCard.vue';
import PlotChart from '#renderer/components/charts/PlotChart.vue';
import CheckField from '#renderer/components/fields/CheckField.vue';
import FieldGroup from '#renderer/components/fields/FieldGroup.vue';
import QuantityField from '#renderer/components/fields/QuantityField.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import ResultTable from '#renderer/components/tables/ResultTable.vue';
import { useQuery } from '#renderer/composables/query.ts';
import { useUnits } from '#renderer/composables/workspace.ts';
import BasisNote from './BasisNote.vue';
import PlanLayout from './PlanLayout.vue';
import RigExports from './RigExports.vue';
import { useFatiguePlan } from './fatigue-plan.ts';

const { runs, fatigue } = defineProps<{ runs: readonly DynamicRun[]; fatigue: FatigueAssessment | null | undefined }>();
const test = defineModel<Test>({ required: true });

const files = [
  { label: 'Kept samples, CSV', content: 'drive', format: 'csv' },
  { label: 'Kept samples, RPC III', content: 'drive', format: 'rpc3' },
] as const;

const roadRuns = computed(() => test.value.runs.filter(({ kind }) => kind === 'dynamic'));
const blank = { run: roadRuns.value[0]!.name, channels: [], frequency: USUAL_RIG_FREQUENCY };
const { draft, errorAt, remove } = useFatiguePlan('drive', 'drive', blank);

const run = computed(() => roadRuns.value.find(({ name }) => name === draft.value.run));
const { data: info } = useQuery('recordings.get', () => (run.value ? { id: run.value.recordingId } : null));

/** A chosen channel that the run lacks stays listed, so that it can be cleared. */
const channels = computed(() => {
  const signals = run.value && info.value ? signalsOf(test.value, run.value, info.value) : [];
  return [...new Set([...signals.map(({ name }) => name), ...draft.value.channels])];
});

function choose(name: string, isChosen: boolean | undefined): void {
  draft.value.channels = channels.value.filter((each) =>
    each === name ? isChosen : draft.value.channels.includes(each),
  );
}

const units = useUnits();
const drive = computed(() => (draft.value.channels.length > 0 ? solved(fatigue?.drive) : undefined));
</script>

<template>
  <PlanLayout>
    <template #fields>
      <PanelCard title="Peak-valley drive">
        <template #actions><ElButton v-if="test.fatigue?.drive" text @click="remove">Remove</ElButton></template>
        <SelectField
          v-model="draft.run"
          label="From the run"
          :options="roadRuns.map(({ name }) => ({ value: name, label: name }))"
        />
        <QuantityField
          v-model="draft.retain"
          optional
          label="Damage to keep"
          kind="percent"
          :placeholder="draft.gate === undefined ? USUAL_RETAIN : ''"
          :error="errorAt('retain')"
        />
        <QuantityField
          v-model="draft.gate"
          optional
          label="Or the gate"
          kind="percent"
          hint="Of each channel's range"
          :error="errorAt('gate')"
        />
        <QuantityField v-model="draft.frequency" label="Rig frequency" kind="frequency" :error="errorAt('frequency')" />
        <FieldGroup title="Channels">
          <div class="channels">
            <CheckField
              v-for="name in channels"
              :key="name"
              :label="name"
              :model-value="draft.channels.includes(name)"
              @update:model-value="choose(name, $event)"
            />
          </div>
        </FieldGroup>
      </PanelCard>
      <RigExports v-if="drive" :test-id="test.id" :files />
    </template>
    <template v-if="drive && fatigue">
      <FigureList headline :figures="driveFigures(drive)" />
      <NoticeBox :messages="drive.warnings" />
      <div class="grow beside">
        <PlotChart :plot="keptDamagePlot(drive)" />
        <ResultTable class="surface" :table="driveChannelTable(drive)" />
      </div>
      <NoticeBox tone="info" :messages="describeDrive(drive, units)" />
      <BasisNote :settings="fatigue.settings" :runs="runs.filter(({ name }) => name === drive!.run)" />
    </template>
    <EmptyState
      v-else
      title="No drive yet"
      :text="
        problemOf(fatigue?.drive) ??
        'Tick the channels that the rig is to follow. The run is then cut down to the peaks and valleys that do the damage.'
      "
    />
  </PlanLayout>
</template>

<style scoped>
.channels {
  display: flex;
  flex-wrap: wrap;
  gap: 2px 14px;
}

.beside {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) 220px;
  gap: 8px;
}
</style>
