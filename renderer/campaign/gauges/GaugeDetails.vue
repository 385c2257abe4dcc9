<script setup lang="ts">
import { ElButton } from 'element-plus';
import type { Gauge } from '#app/gauges/gauge.ts';
import type { RunHealth } from '#app/views/runs/health-by-run.ts';
import FieldGroup from '#renderer/components/fields/FieldGroup.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import PanelCard from '#renderer/components/PanelCard.vue';
import { usePart } from '#renderer/composables/document.ts';
import CalibrationEditor from './CalibrationEditor.vue';

const { index } = defineProps<{ index: number; runs: readonly RunHealth[] }>();
const { draft: gauge } = usePart<Gauge>(() => ['gauges', index]);
const emit = defineEmits<{ calibrateAll: [] }>();

const rulings = [
  { value: undefined, label: 'If it is healthy' },
  { value: 'use', label: 'Always' },
  { value: 'leave-out', label: 'Never' },
] as const;
</script>

<template>
  <PanelCard :title="`Gauge ${gauge.name}`">
    <FieldGroup title="Health">
      <p v-if="runs.length === 0" class="muted small">It is checked in each run that you add.</p>
      <div v-for="{ run, verdict, detail, tone } in runs" :key="run">
        <div class="row">
          <span class="grow ellipsis" :title="run">{{ run }}</span>
          <span class="badge" :class="tone">{{ verdict }}</span>
        </div>
        <p v-if="detail" class="muted small">{{ detail }}</p>
      </div>
      <SelectField
        v-model="gauge.health"
        label="Use this gauge"
        hint="Open, dead and saturated channels are left out unless you overrule that here"
        :options="rulings"
      />
    </FieldGroup>
    <FieldGroup title="Calibration">
      <CalibrationEditor kind="strain" :path="['gauges', index, 'calibration']">
        <template #complete>
          <ElButton @click="emit('calibrateAll')">Give every gauge this calibration</ElButton>
        </template>
      </CalibrationEditor>
    </FieldGroup>
  </PanelCard>
</template>
