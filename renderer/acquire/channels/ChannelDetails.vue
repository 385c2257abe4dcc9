<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import { channelOfGauge } from '#app/acquisition/channel-scales.ts';
import type { AcquisitionSetup } from '#app/acquisition/setup.ts';
import { transducerRoles } from '#app/campaign/run.ts';
import { formatNumber } from '#app/units/format-number.ts';
import { roleNames } from '#app/views/acquisition/channel-uses.ts';
import type { UsedChannel } from '#app/views/acquisition/live-map.ts';
import SelectField from '#renderer/components/fields/SelectField.vue';
import TextField from '#renderer/components/fields/TextField.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import { editor, useDocument, usePart } from '#renderer/composables/document.ts';
import { useSession } from '#renderer/acquire/session.ts';
import TransducerFields from './TransducerFields.vue';

const { channel, locked } = defineProps<{ channel: UsedChannel; locked: boolean }>();
const emit = defineEmits<{ zero: [] }>();

const { draft: setup } = usePart<AcquisitionSetup>(() => ['setup']);
const session = useSession();
/** The simulated rig has none: its channels are what they are. */
const instrument = useDocument('instrument', channel.instrumentId);
const isFixed = computed(() => locked || !instrument.isLoaded.value);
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
  const { channelNames } = instrument.draft.value;
  const length = Math.max(channelNames.length, channel.index + 1);
  const renamed = Array.from({ length }, (_, index) => (index === channel.index ? name : (channelNames[index] ?? '')));
  const { instrumentId, index } = channel;
  instrument.draft.value.channelNames = renamed;
  instrument.confirm();
  await instrument.whenSaved();
  await session.refresh();
  return (session.selected = session.channels.find(
    (each) => each.instrumentId === instrumentId && each.index === index,
  )?.name);
}

/** The instrument and the set-up change as one step of undo. */
const inOneStep = (work: () => Promise<void>): Promise<void> =>
  editor.steps.together(() => work().then(() => editor.confirm()));

const renameKeepingRole = (name = ''): Promise<void> =>
  inOneStep(async () => {
    const { role } = channel;
    const renamed = await rename(name);
    if (role && renamed) setup.value[role]!.channel = renamed;
  });

/** A gauge finds its channel by name, so giving a channel to a gauge, or taking it away, renames it. */
const assign = (chosen: string): Promise<void> =>
  inOneStep(async () => {
    const gauge = session.test?.gauges.find(({ name }) => gaugeUse(name) === chosen);
    const role = transducerRoles.find((candidate) => candidate === chosen);
    const changes: Partial<AcquisitionSetup> = channel.role ? { [channel.role]: undefined } : {};
    const name = gauge || channel.gauge ? await rename(gauge ? channelOfGauge(gauge) : '') : channel.name;
    if (role && name) changes[role] = { channel: name };
    Object.assign(setup.value, changes);
  });
</script>

<template>
  <div class="details stack" role="group" :aria-label="`Channel ${channel.name}`">
    <TextField
      label="Channel name"
      optional
      lazy
      :disabled="isFixed"
      :model-value="channel.name"
      @update:model-value="renameKeepingRole"
    />
    <SelectField label="Measures" :options="uses" :disabled="isFixed" :model-value="use" @update:model-value="assign" />
    <TransducerFields
      v-if="channel.role && setup[channel.role] && instrument.isLoaded.value"
      :role="channel.role"
      :unit="channel.unit"
      :disabled="locked"
    />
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
