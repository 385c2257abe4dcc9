<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import { channelOfGauge } from '#app/acquisition/channel-scales.ts';
import type { AcquisitionSetup } from '#app/acquisition/setup.ts';
import { transducerRoles } from '#app/campaign/run.ts';
import { formatNumber } from '#app/units/format-number.ts';
import { roleNames } from '#app/views/acquisition/channel-uses.ts';
import type { UsedChannel } from '#app/views/acquisition/live-map.ts';
import FieldRow from '#renderer/components/fields/FieldRow.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import { call } from '#renderer/host/api.ts';
import { useSession } from './session.ts';
import TransducerFields from './TransducerFields.vue';

const { channel } = defineProps<{ channel: UsedChannel; locked: boolean }>();
const emit = defineEmits<{ zero: [] }>();

const session = useSession();
/** Undefined for the simulated rig, whose channels are what they are. */
const instrument = computed(() => session.instruments?.find(({ id }) => id === channel.instrumentId));
const gaugeUse = (name: string): string => `gauge ${name}`;
const use = computed(() => channel.role ?? (channel.gauge ? gaugeUse(channel.gauge.name) : ''));

/** A gauge that another channel already reads is not offered. */
const uses = computed(() => [
  { value: '', label: 'Nothing in the test' },
  ...transducerRoles.map((role) => ({ value: role as string, label: roleNames[role] })),
  ...(session.test?.gauges ?? [])
    .filter((gauge) => !session.channels.some(({ name }) => name !== channel.name && name === channelOfGauge(gauge)))
    .map(({ name }) => ({ value: gaugeUse(name), label: `Gauge ${name}` })),
]);

/** An empty name gives the driver's own back. */
async function rename(name: string): Promise<string | undefined> {
  const { channelNames } = instrument.value!;
  const length = Math.max(channelNames.length, channel.index + 1);
  const renamed = Array.from({ length }, (_, index) => (index === channel.index ? name : (channelNames[index] ?? '')));
  const { instrumentId, index } = channel;
  const base = instrument.value!;
  await call('acquisition.editInstrument', { base, edited: { ...base, channelNames: renamed } });
  await session.refresh();
  return (session.selected = session.channels.find(
    (each) => each.instrumentId === instrumentId && each.index === index,
  )?.name);
}

async function renameKeepingRole(name: string): Promise<void> {
  const { role } = channel;
  const renamed = await rename(name.trim());
  if (role && renamed) await session.saveSetup({ [role]: { ...session.setup[role], channel: renamed } });
}

/** A gauge finds its channel by name, so giving a channel to a gauge, or taking it away, renames it. */
async function assign(chosen: string): Promise<void> {
  const gauge = session.test?.gauges.find(({ name }) => gaugeUse(name) === chosen);
  const role = transducerRoles.find((candidate) => candidate === chosen);
  const changes: Partial<AcquisitionSetup> = channel.role ? { [channel.role]: undefined } : {};
  const name = gauge || channel.gauge ? await rename(gauge ? channelOfGauge(gauge) : '') : channel.name;
  if (role && name) changes[role] = { channel: name };
  await session.saveSetup(changes);
}
</script>

<template>
  <div class="details stack" role="group" :aria-label="`Channel ${channel.name}`">
    <FieldRow v-slot="{ control }" label="Channel name" :disabled="locked || !instrument">
      <input
        v-bind="control"
        class="control"
        :defaultValue.prop="channel.name"
        @change="renameKeepingRole(($event.target as HTMLInputElement).value)"
      />
    </FieldRow>
    <SelectField
      label="Measures"
      :options="uses"
      :disabled="locked || !instrument"
      :model-value="use"
      @update:model-value="assign"
    />
    <TransducerFields v-if="channel.role && instrument" :role="channel.role" :unit="channel.unit" :disabled="locked" />
    <NoticeBox :messages="channel.scale?.problem" />
    <div class="row">
      <span class="grow muted small">
        {{ channel.zero === undefined ? 'Not zeroed' : `Zero at ${formatNumber(channel.zero, 5)} ${channel.unit}` }}
      </span>
      <ElButton :disabled="locked" @click="emit('zero')">Zero this channel</ElButton>
    </div>
  </div>
</template>

<style scoped>
.details {
  --field-width: 160px;
  gap: 6px;
  padding: 8px 10px;
  border-top: 1px solid var(--line-strong);
}
</style>
