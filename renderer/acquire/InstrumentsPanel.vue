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
import { useLiveBench } from './live-bench.ts';
import RigControls from './RigControls.vue';

const emit = defineEmits<{ monitor: [] }>();
const bench = useLiveBench();
const editing = shallowRef<Instrument>();
const statusOf = (id: string): ConnectionStatus | undefined =>
  bench.live.connections.find((status) => status.id === id);
const offersRig = computed(() => bench.live.connections.every(({ id }) => id === RIG_ID));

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
      <ElButton aria-label="Add an instrument" :disabled="Boolean(bench.live.capture)" @click="add"
        ><Plus />Add</ElButton
      >
    </template>
    <p v-if="bench.instruments?.length === 0 && !bench.live.rig" class="muted small">
      Add the amplifier, scanner or force gauge on a serial port, or try the simulated rig.
    </p>
    <InstrumentRow
      v-for="instrument in bench.instruments"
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
    <RigControls v-if="bench.live.rig" :rig="bench.live.rig" />
    <InstrumentDialog v-if="editing" :instrument="editing" @close="editing = undefined" />
  </PanelCard>
</template>
