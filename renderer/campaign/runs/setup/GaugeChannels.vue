<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import { channelNameOf } from '#app/campaign/channels/channel-name.ts';
import type { Run } from '#app/campaign/run.ts';
import type { Gauge } from '#app/gauges/gauge.ts';
import type { Option } from '#app/presentation/paste-rows.ts';
import type { Column } from '#app/presentation/table.ts';
import type { ChannelInfo } from '#app/recordings/recording.ts';
import SelectInput from '#renderer/components/fields/SelectInput.vue';
import TextInput from '#renderer/components/fields/TextInput.vue';
import PanelCard from '#renderer/components/PanelCard.vue';
import DataTable from '#renderer/components/tables/DataTable.vue';

type Mapping = Run['gaugeChannels'][number];

const { gauges, leafAlone, channels } = defineProps<{
  gauges: readonly Gauge[];
  leafAlone: number | undefined;
  channels: readonly Pick<ChannelInfo, 'name' | 'unit'>[];
}>();
const gaugeChannels = defineModel<Mapping[]>({ required: true });

const rows = computed(() =>
  gauges
    .filter(({ leaf }) => (leafAlone ?? leaf) === leaf)
    .map((gauge) => {
      const channel = channelNameOf({ gaugeChannels: gaugeChannels.value }, gauge);
      const stored = channels.find(({ name }) => name === channel);
      const unit = gaugeChannels.value.find((mapping) => mapping.gauge === gauge.name)?.unit;
      const isAbsent = channel !== null && channels.length > 0 && !stored;
      return { gauge: gauge.name, channel, unit, isAbsent, usualUnit: gauge.unit || stored?.unit };
    }),
);
type Row = (typeof rows.value)[number];
const absent = computed(() => rows.value.filter(({ isAbsent }) => isAbsent));

const columns: Column<Row>[] = [
  { title: 'Gauge', value: ({ gauge }) => gauge },
  { key: 'channel', title: 'Channel', value: ({ channel }) => channel },
  { key: 'unit', title: 'Unit', value: ({ unit }) => unit },
];

function map(changed: readonly Row[], change: Partial<Mapping>): void {
  gaugeChannels.value = [
    ...gaugeChannels.value.filter((mapping) => !changed.some(({ gauge }) => gauge === mapping.gauge)),
    ...changed.map(({ gauge, channel, unit }) => ({ gauge, channel, unit, ...change })),
  ];
}

const optionsOf = ({ channel, isAbsent }: Row): Option<string | null>[] => [
  { value: null, label: 'Not recorded' },
  ...(isAbsent ? [{ value: channel, label: `${channel} (not in the run)` }] : []),
  ...channels.map(({ name }) => ({ value: name, label: name })),
];
</script>

<template>
  <PanelCard title="Gauge channels" flush>
    <template v-if="absent.length > 0" #actions>
      <ElButton size="small" @click="map(absent, { channel: null })">Mark {{ absent.length }} as not recorded</ElButton>
    </template>
    <DataTable class="grow" label="Gauge channels" :columns :rows unsortable>
      <template #channel="{ row }">
        <SelectInput
          class="channel"
          :aria-label="`Channel of gauge ${row.gauge}`"
          :aria-invalid="row.isAbsent"
          :model-value="row.channel"
          :options="optionsOf(row)"
          @update:model-value="map([row], { channel: $event, unit: undefined })"
        />
      </template>
      <template #unit="{ row }">
        <TextInput
          class="unit"
          optional
          lazy
          :aria-label="`Unit of gauge ${row.gauge}`"
          :model-value="row.unit"
          :placeholder="row.usualUnit"
          :disabled="row.channel === null"
          @update:model-value="map([row], { unit: $event })"
        />
      </template>
    </DataTable>
  </PanelCard>
</template>

<style scoped>
.control {
  height: 24px;
}

.channel {
  width: 170px;
}

.unit {
  width: 70px;
}
</style>
