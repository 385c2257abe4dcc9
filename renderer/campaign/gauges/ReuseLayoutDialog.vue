<script setup lang="ts">
import { ElButton, ElDialog } from 'element-plus';
import { computed, ref } from 'vue';
import { reusedLayout } from '#app/campaign/edit-layout.ts';
import type { Gauge } from '#app/gauges/gauge.ts';
import { layoutFaults, type LeafLengths } from '#app/gauges/layout.ts';
import CheckField from '#renderer/components/fields/CheckField.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import { useQuery } from '#renderer/composables/query.ts';
import { useUnits } from '#renderer/composables/workspace.ts';

const { testId, pack } = defineProps<{ testId: string; pack?: LeafLengths }>();
const emit = defineEmits<{ take: [gauges: Gauge[]]; close: [] }>();

const units = useUnits();
const chosen = ref<string>();
const withCalibration = ref(false);
const { data: tests } = useQuery('tests.list', () => ({}));
const options = computed(() =>
  (tests.value ?? [])
    .filter(({ id, gauges }) => id !== testId && gauges > 0)
    .map(({ id, title, gauges }) => ({ value: id, label: `${title} (${gauges} gauges)` })),
);
const sourceId = computed(() => chosen.value ?? options.value[0]?.value);
const { data: source, pending } = useQuery('tests.get', () => (sourceId.value ? { id: sourceId.value } : null));

const gauges = computed(() => reusedLayout(source.value?.gauges ?? [], withCalibration.value));
const misfits = computed(() =>
  (pack ? layoutFaults(gauges.value, pack, units.value) : []).map(({ index }) => gauges.value[index]!),
);
const fitting = computed(() => gauges.value.filter((gauge) => !misfits.value.includes(gauge)));
</script>

<template>
  <ElDialog
    model-value
    title="Reuse a layout"
    data-help="gauges.md#place-the-gauges"
    width="460"
    @close="emit('close')"
  >
    <p v-if="tests && options.length === 0">No other test has gauges yet.</p>
    <div v-else class="stack">
      <SelectField
        :model-value="sourceId"
        label="From the test"
        stacked
        :options
        @update:model-value="chosen = $event"
      />
      <CheckField v-model="withCalibration" label="Take the calibrations too" />
      <p class="muted">It replaces this test's gauges. Baselines and health rulings are not taken.</p>
      <NoticeBox
        v-if="misfits.length > 0"
        :messages="`These gauges would be off this spring, and are not taken: ${misfits.map(({ name }) => name).join(', ')}.`"
      />
    </div>
    <template #footer>
      <ElButton @click="emit('close')">Cancel</ElButton>
      <ElButton type="primary" :disabled="pending || fitting.length === 0" @click="emit('take', fitting)">
        Use this layout
      </ElButton>
    </template>
  </ElDialog>
</template>
