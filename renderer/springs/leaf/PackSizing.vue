<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed, reactive, watch } from 'vue';
import { attempt } from '#app/errors/attempt.ts';
import { fieldErrors } from '#app/errors/parse-input.ts';
import type { LeafPack } from '#app/springs/leaf/schema.ts';
import {
  readThicknesses,
  sizingView,
  startingStock,
  type Stock,
  stockSchema,
  thicknessesText,
} from '#app/views/leaf/specification-views.ts';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import PanelCard from '#renderer/components/PanelCard.vue';
import QuantityField from '#renderer/components/fields/QuantityField.vue';
import TextField from '#renderer/components/fields/TextField.vue';
import DataTable from '#renderer/components/tables/DataTable.vue';
import { useUnits } from '#renderer/composables/workspace.ts';
import { useSolver } from './solver.ts';
import { useStock } from './stock.ts';

const { pack } = defineProps<{ pack: LeafPack }>();
const emit = defineEmits<{ adopt: [pack: LeafPack] }>();

const units = useUnits();
const kept = useStock();
const start = { ...startingStock(pack, units.value), ...kept.stock };
const typed = reactive({ ...start, thicknesses: thicknessesText(start.thicknesses, units.value) });
const read = computed(() => attempt(() => readThicknesses(typed.thicknesses, units.value)));
const stock = computed((): Stock => ({ ...typed, thicknesses: read.value.value ?? [] }));
const errors = computed(() => fieldErrors(stockSchema, stock.value));
const listFault = computed(
  () => read.value.refusal ?? Object.entries(errors.value).find(([path]) => path.startsWith('thicknesses'))?.[1],
);
const isValid = computed(() => Object.keys(errors.value).length === 0);
watch(stock, ({ thicknesses, minTipThickness }) => isValid.value && (kept.stock = { thicknesses, minTipThickness }));
watch(units, (now, before) => {
  const { value } = attempt(() => readThicknesses(typed.thicknesses, before));
  if (value && now.system !== before.system) typed.thicknesses = thicknessesText(value, now);
});

const { solved, failure, busy } = useSolver('sizing', () => (isValid.value ? { pack, stock: stock.value } : undefined));
const view = computed(() => solved.value && sizingView(solved.value));
const columns = computed(() => [...view.value!.table.columns, { key: 'adopt', title: '', value: () => '' }]);
</script>

<template>
  <PanelCard
    class="grow"
    title="Size a pack"
    :note="busy ? 'Searching…' : 'The lightest packs of one to four equal parabolic leaves, with the same free span'"
  >
    <div class="stock">
      <QuantityField v-model="typed.width" stacked label="Stock width" kind="length" :error="errors.width" />
      <TextField
        v-model="typed.thicknesses"
        stacked
        :label="units.heading('Stock thicknesses', 'length')"
        hint="With spaces between them"
        :error="listFault"
      />
      <QuantityField
        v-model="typed.minTipThickness"
        stacked
        label="Minimum tip thickness"
        kind="length"
        :error="errors.minTipThickness"
      />
    </div>
    <NoticeBox tone="info" :messages="failure" />
    <div v-if="view" class="stack" :class="{ stale: busy }">
      <DataTable
        v-if="view.table.rows.length > 0"
        :label="view.table.title"
        :columns
        :rows="view.table.rows"
        unsortable
      >
        <template #adopt="{ row }">
          <ElButton
            text
            type="primary"
            :disabled="busy"
            :aria-label="`Adopt the pack of ${row.pack.leaves.length}`"
            @click="emit('adopt', row.pack)"
            >Adopt</ElButton
          >
        </template>
      </DataTable>
      <NoticeBox tone="info" :messages="view.reasons" />
    </div>
  </PanelCard>
</template>

<style scoped>
.stock {
  display: grid;
  grid-template-columns: 110px minmax(0, 1fr) 150px;
  gap: 10px;
}

.stale {
  opacity: 0.55;
  transition: opacity 0.2s 0.4s;
}
</style>
