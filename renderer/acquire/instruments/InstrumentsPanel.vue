<script setup lang="ts">
import { Plus } from '@lucide/vue';
import { ElButton } from 'element-plus';
import { computed, shallowRef } from 'vue';
import type { Instrument } from '#app/acquisition/instrument.ts';
import type { ConnectionStatus } from '#app/acquisition/live-view.ts';
import { presets } from '#app/acquisition/presets.ts';
import { RIG_ID } from '#app/acquisition/simulated-rig.ts';
import PanelCard from '#renderer/components/PanelCard.vue';
import { call } from '#renderer/host/api.ts';
import InstrumentDialog from './InstrumentDialog.vue';
import InstrumentRow from './InstrumentRow.vue';
import RigControls from './RigControls.vue';
import { useSession } from '#renderer/acquire/session.ts';

const emit = defineEmits<{ monitor: [] }>();
const session = useSession();
const editing = shallowRef<Instrument>();
const statusOf = (id: string): ConnectionStatus | undefined =>
  session.live.connections.find((status) => status.id === id);
const offersRig = computed(() => session.live.connections.every(({ id }) => id === RIG_ID));

function add(): void {
  const { driver, line, settings, label } = presets[0]!;
  editing.value = {
    id: crypto.randomUUID(),
    name: label,
    port: '',
    driver,
    line,
    settings,
    channelNames: [],
    silence: 3,
  };
}
</script>

<template>
  <PanelCard title="Instruments">
    <template #actions>
      <ElButton aria-label="Add an instrument" :disabled="Boolean(session.live.capture)" @click="add"
        ><Plus />Add</ElButton
      >
    </template>
    <p v-if="session.instruments?.length === 0 && !session.live.rig" class="muted small">
      Add the amplifier, scanner or force gauge on a serial port, or try the simulated rig.
    </p>
    <InstrumentRow
      v-for="instrument in session.instruments"
      :key="instrument.id"
      :name="instrument.name"
      :detail="instrument.port"
      :status="statusOf(instrument.id)"
      :connect="() => call('acquisition.connect', { id: instrument.id })"
      editable
      @edit="editing = instrument"
      @monitor="emit('monitor')"
    />
    <InstrumentRow
      v-if="offersRig"
      name="Simulated rig"
      detail="Follows the spring’s model"
      :status="statusOf(RIG_ID)"
      :connect="() => call('acquisition.simulate')"
    />
    <RigControls v-if="session.live.rig" :rig="session.live.rig" />
    <InstrumentDialog v-if="editing" :instrument="editing" @close="editing = undefined" />
  </PanelCard>
</template>
