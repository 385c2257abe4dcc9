<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Gauge } from '#app/gauges/gauge.ts';
import { withOption, type Mapping } from '#app/import/mapping.ts';
import type { RunPlan } from '#app/import/plan-run.ts';
import { describeSkipped, mayHoldReadings } from '#app/import/table/skipped-rows.ts';
import { previewPlot } from '#app/views/signals/preview-plot.ts';
import PlotChart from '#renderer/components/charts/PlotChart.vue';
import EmptyState from '#renderer/components/EmptyState.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import TabBar from '#renderer/components/TabBar.vue';
import ChannelTable from './ChannelTable.vue';
import { duplicateWarning, type QueuedFile } from './import-queue.ts';
import SourceTable from './SourceTable.vue';
import StoppedReading from './StoppedReading.vue';

const { entry, files, plan } = defineProps<{
  entry: QueuedFile;
  files: readonly QueuedFile[];
  mapping?: Mapping;
  plan?: RunPlan;
  gauges: readonly Gauge[];
}>();
const emit = defineEmits<{ change: [mapping: Mapping] }>();

const VIEWS = [
  { value: 'channels', label: 'Channels' },
  { value: 'table', label: 'Table' },
] as const;

const view = ref<'channels' | 'table'>('channels');
const picked = ref<string>();
const read = computed(() => (entry.reading?.state === 'read' ? entry.reading : undefined));
const shown = computed(() => {
  const channels = plan?.channels ?? [];
  return (
    channels.find(({ name }) => name === picked.value) ??
    channels.find(({ use }) => use.startsWith('gauge')) ??
    channels[0]
  );
});
const plot = computed(
  () => read.value && shown.value && previewPlot(shown.value, read.value.envelopes[shown.value.index]!),
);
const warnings = computed(() => [duplicateWarning(entry, files) ?? '', ...(read.value?.summary.warnings ?? [])]);
const leftOut = computed(() => {
  const { skippedRows = [], ignoredColumns = [] } = read.value?.summary ?? {};
  const columns = ignoredColumns.length > 0 ? [`Not channels: ${ignoredColumns.join(', ')}`] : [];
  return [...skippedRows.filter((rows) => !mayHoldReadings(rows)).map(describeSkipped), ...columns].join(' · ');
});
</script>

<template>
  <div v-if="read && plan && plot && mapping" class="stack" :aria-busy="entry.isStale">
    <div v-if="warnings.some(Boolean)" class="warnings scroll" tabindex="0"><NoticeBox :messages="warnings" /></div>
    <PlotChart class="plot" :plot zoom-mode="x" />
    <div class="row">
      <TabBar v-if="read.summary.table" v-model="view" label="Preview" :options="VIEWS" segmented />
      <span class="grow muted small ellipsis" :title="leftOut">{{ leftOut }}</span>
    </div>
    <SourceTable
      v-if="view === 'table' && read.summary.table"
      class="list surface"
      :table="read.summary.table"
      :read-as="read.summary.readAs"
    />
    <ChannelTable
      v-else
      class="list surface"
      :selected="shown?.name"
      :plan
      :mapping
      :gauges
      @update:selected="picked = $event"
      @change="emit('change', $event)"
    />
  </div>
  <StoppedReading
    v-else-if="entry.reading?.state === 'stopped'"
    :reading="entry.reading"
    @answer="(option, value) => emit('change', withOption(mapping!, option, value))"
  />
  <EmptyState v-else :title="`Reading ${entry.file.name}`" text="The whole file is checked before it is imported." />
</template>

<style scoped>
[aria-busy='true'] {
  opacity: 0.55;
  transition: opacity 0.1s 0.2s;
}

.warnings {
  flex: none;
  max-height: 92px;
}

.plot {
  flex: 6 1 0;
  min-height: 0;
}

.list {
  flex: 5 1 0;
  min-height: 0;
}
</style>
