<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed, ref } from 'vue';
import type { Column } from '#app/presentation/table.ts';
import { decimalsFor, formatFixed, formatNumber, NO_FIGURE } from '#app/units/format-number.ts';
import { roleNames } from '#app/views/acquisition/channel-uses.ts';
import type { UsedChannel } from '#app/views/acquisition/live-map.ts';
import EmptyState from '#renderer/components/EmptyState.vue';
import PanelCard from '#renderer/components/PanelCard.vue';
import DataTable from '#renderer/components/tables/DataTable.vue';
import { action } from '#renderer/composables/action.ts';
import { editor } from '#renderer/composables/document.ts';
import { showErrorUntil } from '#renderer/composables/notices.ts';
import { showEdit, undo } from '#renderer/composables/undo.ts';
import { useUnits } from '#renderer/composables/workspace.ts';
import { call } from '#renderer/host/api.ts';
import ChannelDetails from './ChannelDetails.vue';
import { useSession } from '#renderer/acquire/session.ts';
import ZeroStateField from './ZeroStateField.vue';

const session = useSession();
const setup = editor.document('setup');
const units = useUnits();
const zeroing = ref(false);
const locked = computed(() => zeroing.value || Boolean(session.live.capture ?? session.steps));
const selected = computed(() => session.channels.find(({ name }) => name === session.selected));
const zeroed = computed(() => session.channels.filter(({ zero }) => zero !== undefined).length);
const note = computed(() => (zeroed.value > 0 ? `${zeroed.value} zeroed` : ''));

/** The greatest size that each unit has shown. Digits follow it, so that figures do not dance about. */
const sizes = new Map<string, number>();

function steady(value: number, unit: string, group = unit): string {
  if (!Number.isFinite(value)) return NO_FIGURE;
  sizes.set(group, Math.max(sizes.get(group) ?? 0, Math.abs(value)));
  const decimals = decimalsFor(sizes.get(group)!);
  return `${decimals === undefined ? formatNumber(value) : formatFixed(value, decimals)} ${unit}`;
}

function calibrated({ scale, latest }: UsedChannel): string {
  if (!scale) return '';
  return scale.problem
    ? 'check'
    : steady(units.value.fromSi(scale.convert(latest), scale.kind), units.value.label(scale.kind));
}

const columns: Column<UsedChannel>[] = [
  { key: 'name', title: 'Channel', hint: 'Ticked channels are on the strip chart', value: ({ name }) => name },
  {
    title: 'Reading',
    kind: 'number',
    hint: 'From its zero',
    value: ({ name, latest, zero = 0, unit }) => steady(latest - zero, unit, unit || name),
  },
  {
    key: 'value',
    title: 'Value',
    kind: 'number',
    hint: 'Calibrated, from its zero, without a baseline',
    value: calibrated,
  },
];

const useOf = ({ gauge, role }: UsedChannel): string =>
  gauge ? `Gauge ${gauge.name}` : role ? roleNames[role] : 'Not part of the test';
const isCharted = (name: string): boolean => session.charted.some((channel) => channel.name === name);

async function clear(): Promise<void> {
  await setup.record(() => call('acquisition.clearZeros'));
  showEdit('Cleared the zeros', undo);
}

const zero = action(async (channel?: string) => {
  zeroing.value = true;
  const failed = await setup.record(() => call('acquisition.zero', { channel })).finally(() => (zeroing.value = false));
  if (failed.length > 0)
    showErrorUntil(
      'acquisition.zero',
      `Not zeroed, because there is no valid reading: ${failed.join(', ')}. Check the wiring.`,
    );
});
</script>

<template>
  <PanelCard title="Live values" :note flush>
    <template v-if="session.channels.length > 0" #actions>
      <ElButton v-if="zeroed > 0" link :disabled="locked" aria-label="Clear the zeros" @click="clear">Clear</ElButton>
      <ElButton :disabled="locked" title="Takes the mean of the next second as zero" @click="zero()">
        {{ zeroing ? 'Zeroing…' : 'Zero all' }}
      </ElButton>
    </template>
    <ZeroStateField v-if="session.channels.some(({ role }) => !role)" />
    <EmptyState
      v-if="session.channels.length === 0"
      title="No readings"
      text="Connect an instrument, and its channels appear here."
    />
    <DataTable
      v-else
      v-model:selected="session.selected"
      class="grow channels"
      label="Channels"
      unsortable
      :columns
      :rows="session.channels"
      :row-key="({ name }) => name"
    >
      <template #name="{ row }">
        <span class="row" :title="`${row.name}: ${useOf(row)}`">
          <input
            type="checkbox"
            :aria-label="`Chart ${row.name}`"
            :checked="isCharted(row.name)"
            @click.stop
            @change="session.chart(row.name, !isCharted(row.name))"
          />
          <span class="ellipsis">{{ row.name }}</span>
        </span>
      </template>
      <template #value="{ row, text }">
        <span :class="{ warning: row.scale?.problem }" :title="row.scale?.problem">{{ text }}</span>
      </template>
    </DataTable>
    <ChannelDetails
      v-if="selected"
      :key="`${selected.instrumentId} ${selected.index}`"
      :channel="selected"
      :locked
      @zero="zero(selected.name)"
    />
    <p v-else-if="session.channels.length > 0" class="prompt muted small">
      Pick a channel to zero it, or to say what it measures.
    </p>
  </PanelCard>
</template>

<style scoped>
/* The names give way, so that no figure loses its unit. */
.channels :deep(tr > :first-child) {
  width: 100%;
  max-width: 0;
}

/* Room for the usual figures, so that the columns stand still. */
.channels :deep(.figure) {
  min-width: 80px;
}

.channels :deep(:is(td, th)) {
  padding-inline: 4px 6px;
}

.channels .row {
  gap: 3px;
}

.prompt {
  padding: 6px 10px;
  border-top: 1px solid var(--line);
}
</style>
