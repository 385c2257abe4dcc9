<script setup lang="ts">
import { Copy, Sigma } from '@lucide/vue';
import { useEventListener } from '@vueuse/core';
import { ElButton } from 'element-plus';
import { computed, nextTick, ref, useTemplateRef, watch } from 'vue';
import { newGauge } from '#app/campaign/edit-layout.ts';
import type { Test } from '#app/campaign/test.ts';
import { gaugeSchema } from '#app/gauges/gauge-schema.ts';
import { type Gauge, type GaugePlace, isPlaced } from '#app/gauges/gauge.ts';
import { layoutSchema, layoutWarnings } from '#app/gauges/layout.ts';
import { pasteRows } from '#app/presentation/paste-rows.ts';
import type { LeafPack } from '#app/springs/leaf/schema.ts';
import { formatPlain } from '#app/units/format-number.ts';
import { healthByRun, type RunHealth, worstHealth } from '#app/views/runs/health-by-run.ts';
import { correctionFactor } from '#app/views/summary/set-up.ts';
import CalculatedDialog from '#renderer/campaign/CalculatedDialog.vue';
import EmptyState from '#renderer/components/EmptyState.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import type { TabProps } from '#renderer/components/tab-props.ts';
import EditTable from '#renderer/components/tables/EditTable.vue';
import { action, discardFaults } from '#renderer/composables/action.ts';
import { editor, usePart } from '#renderer/composables/document.ts';
import { useImportRequest } from '#renderer/composables/files.ts';
import { useAttempts } from '#renderer/composables/notices.ts';
import { showEdit, undo } from '#renderer/composables/undo.ts';
import { useUnits } from '#renderer/composables/workspace.ts';
import StressMap from '#renderer/stress-map/StressMap.vue';
import { gaugeColumns } from './gauge-columns.ts';
import GaugeDetails from './GaugeDetails.vue';
import ReuseLayoutDialog from './ReuseLayoutDialog.vue';

const { pack, analysis } = defineProps<TabProps & { pack?: LeafPack }>();
const test = defineModel<Test>({ required: true });
const gaugeName = defineModel<string>('gaugeName');

const attempt = useAttempts();
const units = useUnits();
const { draft, errors } = usePart<Gauge[]>(() => ['gauges'], {
  schema: layoutSchema(() => ({ pack, units: units.value })),
});
const [isReusing, isCalculating] = [ref(false), ref(false)];
const calculate = action(() => (isCalculating.value = true));
const table = useTemplateRef('table');

// An empty table has no cell to put the cursor in, so it takes a paste from anywhere but a field.
useEventListener('paste', (event) => {
  const text = event.clipboardData?.getData('text/plain') ?? '';
  const isElsewhere = (event.target as Element).closest('input, textarea, [role=dialog]') ?? useImportRequest().request;
  if (draft.value.length > 0 || event.defaultPrevented || isElsewhere || !text.trim()) return;
  const paste = { text, at: { row: 0, column: 0 }, rows: [], columns: gaugeColumns, newRow: nextGauge };
  void attempt(() => replace(pasteRows(paste, units.value), 'Pasted'));
});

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
const drawn = computed(
  () => pack && { pack, gauges: draft.value.filter(isPlaced).filter((row) => gaugeSchema.safeParse(row).success) },
);
const isToBePlaced = computed(() => gauge.value && !isPlaced(gauge.value));

async function select(name: string | undefined): Promise<void> {
  selected.value = indexOf(name) < 0 ? undefined : indexOf(name);
  await nextTick();
  table.value?.querySelector('tr.selected')?.scrollIntoView({ block: 'nearest' });
}

function replace(gauges: Gauge[], done: string): void {
  draft.value = gauges;
  showEdit(done);
}

function move(name: string, place: GaugePlace): void {
  const index = indexOf(name);
  draft.value = draft.value.with(index, { ...draft.value[index]!, ...place });
}

/** Gives the selected gauge its place if it has none, and goes on to the next such gauge. Otherwise adds one. */
function place(at: GaugePlace): Promise<void> {
  if (isToBePlaced.value) {
    const { name } = gauge.value!;
    move(name, at);
    return select(draft.value.find((row) => !isPlaced(row))?.name ?? name);
  }
  const placed = newGauge(draft.value, at);
  draft.value = [...draft.value, placed];
  return select(placed.name);
}

/** A tenth of the leaf further along than the last gauge. */
function nextGauge(gauges: readonly Gauge[]): Gauge {
  if (!pack) return newGauge(gauges);
  const last = gauges.findLast(isPlaced) ?? { leaf: 1, side: 'front', position: pack.clampLength / 2 };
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
  // These are other gauges, so they take nothing over from those in their rows.
  discardFaults();
  editor.document('test', test.value.id).save({ ...test.value, gauges });
  showEdit('Replaced the layout', undo);
}
</script>

<template>
  <div class="layout grow" :class="{ unmapped: !pack }">
    <StressMap
      v-if="drawn"
      :data="drawn"
      :selected="gauge?.name"
      title="Gauge layout"
      movable
      @update:selected="select"
      @move="move"
      @place="place"
    >
      <span v-if="isToBePlaced" class="small ellipsis">Double-click where gauge {{ gauge!.name }} is</span>
      <span v-else class="muted small ellipsis">Double-click a leaf to place a gauge, and drag one to move it</span>
    </StressMap>
    <GaugeDetails
      v-if="gauge"
      :key="selected"
      class="details"
      :index="selected!"
      :runs="healthOf(gauge)"
      @calibrate-all="calibrateAll"
    />
    <EmptyState
      v-else
      class="details surface"
      :title="draft.length > 0 ? 'Pick a gauge' : 'No gauges yet'"
      :text="
        draft.length > 0
          ? 'Its health and calibration are shown here.'
          : `${pack ? 'Double-click a leaf to place one' : 'Import a file'}, paste a table from Excel, or reuse the layout of another test.`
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
        <template #extra="{ row, index }">
          <span
            v-if="correctionFactor(row)"
            class="badge warning"
            title="Its readings are multiplied by this correction factor"
            >× {{ formatPlain(correctionFactor(row)) }}</span
          >
          <span v-if="worst[index]" class="badge" :class="worst[index].tone" :title="worst[index].detail">
            {{ worst[index].verdict }}
          </span>
        </template>
        <template #actions>
          <ElButton text type="primary" @click="isReusing = true"><Copy />Reuse a layout</ElButton>
          <ElButton text type="primary" @click="calculate"><Sigma />Calculated channels</ElButton>
        </template>
      </EditTable>
    </section>
    <CalculatedDialog v-if="isCalculating" v-model="test" :analysis @close="isCalculating = false" />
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

.unmapped {
  grid-template-rows: minmax(0, 1fr) 0;
  row-gap: 0;
}

.details {
  grid-area: 1 / 2 / 3;
}

.gauges {
  gap: 0;
  overflow: hidden;
}
</style>
