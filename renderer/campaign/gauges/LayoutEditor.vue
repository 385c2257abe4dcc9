<script setup lang="ts">
import { Copy } from '@lucide/vue';
import { ElButton } from 'element-plus';
import { computed, nextTick, ref, useTemplateRef, watch } from 'vue';
import { newGauge, withGauges } from '#app/campaign/edit-layout.ts';
import type { Test } from '#app/campaign/test.ts';
import type { GaugePlace } from '#app/drawing/stress-map-data.ts';
import { gaugeSchema, type Gauge } from '#app/gauges/gauge.ts';
import { layoutSchema, layoutWarnings } from '#app/gauges/layout.ts';
import type { LeafPack } from '#app/springs/leaf/schema.ts';
import { healthByRun, worstHealth, type RunHealth } from '#app/views/runs/health-by-run.ts';
import type { TabProps } from '#renderer/campaign/tab-props.ts';
import EmptyState from '#renderer/components/EmptyState.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import EditTable from '#renderer/components/tables/EditTable.vue';
import { useDraft } from '#renderer/composables/draft.ts';
import { useEditUndo } from '#renderer/composables/notices.ts';
import { useUnits } from '#renderer/composables/workspace.ts';
import StressMap from '#renderer/stress-map/StressMap.vue';
import { gaugeColumns } from './gauge-columns.ts';
import GaugeDetails from './GaugeDetails.vue';
import ReuseLayoutDialog from './ReuseLayoutDialog.vue';

const { pack, analysis } = defineProps<TabProps & { pack: LeafPack }>();
const test = defineModel<Test>({ required: true });
const gaugeName = defineModel<string>('gaugeName');
const showUndo = useEditUndo();

const units = useUnits();
const { draft, errors } = useDraft(
  () => test.value.gauges,
  layoutSchema(() => ({ pack, units: units.value })),
  (gauges) => (test.value = withGauges(test.value, gauges)),
);
const isReusing = ref(false);
const table = useTemplateRef('table');

const indexOf = (name: string | undefined): number => draft.value.findIndex((gauge) => gauge.name === name);
/** By its place in the table, so that it stays selected while its name is typed. */
const selected = ref<number | undefined>(Math.max(0, indexOf(gaugeName.value)));
const gauge = computed(() => draft.value[selected.value ?? -1]);
watch(
  () => gauge.value?.name,
  (name) => (gaugeName.value = name),
);

const healthOf = ({ name }: Gauge): RunHealth[] => (analysis ? healthByRun(analysis, name) : []);
const worst = computed(() => draft.value.map((row) => worstHealth(healthOf(row))));
const drawn = computed(() => ({ pack, gauges: draft.value.filter((row) => gaugeSchema.safeParse(row).success) }));

async function select(name: string | undefined): Promise<void> {
  selected.value = indexOf(name) < 0 ? undefined : indexOf(name);
  await nextTick();
  table.value?.querySelector('tr.selected')?.scrollIntoView({ block: 'nearest' });
}

function replace(gauges: Gauge[], done: string): void {
  const before = draft.value;
  draft.value = gauges;
  showUndo(done, () => (draft.value = before));
}

function move(name: string, place: GaugePlace): void {
  const index = indexOf(name);
  draft.value = draft.value.with(index, { ...draft.value[index]!, ...place });
}

function place(at: GaugePlace): Promise<void> {
  const placed = newGauge(draft.value, at);
  draft.value = [...draft.value, placed];
  return select(placed.name);
}

/** A tenth of the leaf further along than the last gauge. */
function nextGauge(gauges: readonly Gauge[]): Gauge {
  const last = gauges.at(-1) ?? { leaf: 1, side: 'front', position: pack.clampLength / 2 };
  const reach = pack.leaves[last.leaf - 1]?.[last.side] ?? last.position;
  const position = Math.min(reach, Math.round((last.position + reach / 10) * 1000) / 1000);
  return newGauge(gauges, { leaf: last.leaf, side: last.side, position });
}

function calibrateAll(): void {
  const { calibration, name } = gauge.value!;
  replace(
    draft.value.map((row) => ({ ...row, calibration })),
    `Gave every gauge the calibration of ${name}`,
  );
}

function reuse(gauges: Gauge[]): void {
  isReusing.value = false;
  replace(gauges, 'Replaced the layout');
}
</script>

<template>
  <div class="layout grow">
    <StressMap
      :data="drawn"
      :selected="gauge?.name"
      title="Gauge layout"
      movable
      @update:selected="select"
      @move="move"
      @place="place"
    >
      <span class="muted small ellipsis">Double-click a leaf to place a gauge, and drag one to move it</span>
    </StressMap>
    <GaugeDetails
      v-if="gauge"
      :key="selected"
      class="details"
      :model-value="gauge"
      :runs="healthOf(gauge)"
      @update:model-value="draft = draft.with(selected!, $event)"
      @calibrate-all="calibrateAll"
    />
    <EmptyState
      v-else
      class="details surface"
      :title="draft.length > 0 ? 'Pick a gauge' : 'No gauges yet'"
      :text="
        draft.length > 0
          ? 'Its health and calibration are shown here.'
          : 'Double-click a leaf to place one, paste a table from Excel, or reuse the layout of another test.'
      "
    />
    <section ref="table" class="gauges surface stack" aria-label="Gauges">
      <NoticeBox :messages="layoutWarnings(draft)" />
      <EditTable
        v-model="draft"
        v-model:selected="selected"
        class="grow"
        noun="gauge"
        :columns="gaugeColumns"
        :new-row="nextGauge"
        :errors
        lazy
      >
        <template #extra="{ index }">
          <span v-if="worst[index]" class="badge" :class="worst[index].tone" :title="worst[index].detail">
            {{ worst[index].verdict }}
          </span>
        </template>
        <template #actions>
          <ElButton text type="primary" @click="isReusing = true"><Copy />Reuse a layout</ElButton>
        </template>
      </EditTable>
    </section>
    <ReuseLayoutDialog v-if="isReusing" :test-id="test.id" :pack @take="reuse" @close="isReusing = false" />
  </div>
</template>

<style scoped>
.layout {
  display: grid;
  grid-template: minmax(0, 1fr) minmax(0, 1fr) / minmax(0, 1fr) 300px;
  gap: 10px;
  height: 100%;
}

.details {
  grid-area: 1 / 2 / 3;
}

.gauges {
  gap: 0;
  overflow: hidden;
}
</style>
