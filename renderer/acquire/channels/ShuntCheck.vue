<script setup lang="ts">
import { ElButton } from 'element-plus';
import { storeToRefs } from 'pinia';
import { computed, ref } from 'vue';
import { shuntSchema } from '#app/acquisition/shunt.ts';
import { fieldErrors } from '#app/errors/parse-input.ts';
import { shuntColumns, shuntRows, type Readings, type ShuntRow } from '#app/views/acquisition/shunt-check.ts';
import EmptyState from '#renderer/components/EmptyState.vue';
import CheckField from '#renderer/components/fields/CheckField.vue';
import QuantityField from '#renderer/components/fields/QuantityField.vue';
import PanelCard from '#renderer/components/PanelCard.vue';
import DataTable from '#renderer/components/tables/DataTable.vue';
import { action } from '#renderer/composables/action.ts';
import { call } from '#renderer/host/api.ts';
import { useSession } from '#renderer/acquire/session.ts';
import { useShuntCheck } from './shunt-check.ts';

const session = useSession();
const check = useShuntCheck();
const { shunt } = check;
const { tolerance, open, held } = storeToRefs(check);
const reading = ref(false);
const errors = computed(() => fieldErrors(shuntSchema, { ...shunt }));
const hasOpen = computed(() => Object.keys(open.value).length > 0);
const hasGauges = computed(() => session.channels.some(({ gauge }) => gauge));

function rowsWith(readings: Readings): ShuntRow[] {
  if (!session.test || Object.keys(errors.value).length > 0) return [];
  return shuntRows(session.test, session.channels, {
    shunt,
    tolerance: tolerance.value,
    open: open.value,
    held: readings,
  });
}
const rows = computed(() => rowsWith(held.value));

async function means(): Promise<Readings> {
  reading.value = true;
  const all = await call('acquisition.means').finally(() => (reading.value = false));
  return Object.fromEntries(all.map(({ channel, reading: mean }) => [channel, mean]));
}

const readOpen = action(async () => {
  [open.value, held.value] = [await means(), {}];
});

/** Only the gauges that respond are held, so that one shunt can go from gauge to gauge. */
const readShunted = action(async () => {
  const now = await means();
  const responding = rowsWith(now).filter(({ error }) => error !== null);
  held.value = { ...held.value, ...Object.fromEntries(responding.map(({ channel }) => [channel, now[channel]!])) };
});
</script>

<template>
  <PanelCard
    data-help="acquisition.md#shunt-check"
    title="Shunt check"
    note="Keep the load still. Shunt the gauges together, or one after another."
  >
    <EmptyState
      v-if="!hasGauges"
      title="No gauges are read"
      text="Choose the current test, and connect the instrument that has its gauges."
    />
    <template v-else>
      <div class="settings">
        <QuantityField
          v-model="shunt.shuntResistance"
          label="Shunt"
          kind="resistance"
          stacked
          :error="errors.shuntResistance"
        />
        <QuantityField
          v-model="shunt.gaugeResistance"
          label="Gauge resistance"
          kind="resistance"
          stacked
          hint="For gauges whose calibration does not give it."
          :error="errors.gaugeResistance"
        />
        <QuantityField
          v-model="shunt.gaugeFactor"
          label="Gauge factor"
          kind="number"
          stacked
          hint="For gauges whose calibration does not give it."
          :error="errors.gaugeFactor"
        />
        <QuantityField v-model="tolerance" label="Tolerance" kind="percent" stacked />
      </div>
      <div class="row wrap">
        <ElButton :type="hasOpen ? undefined : 'primary'" :disabled="reading" @click="readOpen"
          >1. Read without the shunt</ElButton
        >
        <ElButton :type="hasOpen ? 'primary' : undefined" :disabled="reading || !hasOpen" @click="readShunted"
          >2. Read with the shunt</ElButton
        >
        <CheckField
          v-if="session.live.rig"
          label="Shunt the simulated gauges"
          :model-value="Boolean(session.live.rig.motion.shunted)"
          @update:model-value="(shunted) => call('acquisition.moveRig', { ...session.live.rig!.motion, shunted })"
        />
      </div>
      <DataTable
        class="grow"
        label="Shunt check"
        unsortable
        :columns="shuntColumns"
        :rows
        :row-key="({ channel }) => channel"
      >
        <template #result="{ row, text }"
          ><span :class="row.tone">{{ text }}</span></template
        >
      </DataTable>
    </template>
  </PanelCard>
</template>

<style scoped>
.settings {
  display: grid;
  grid-template-columns: repeat(4, minmax(0, 1fr));
  gap: 10px;
}
</style>
