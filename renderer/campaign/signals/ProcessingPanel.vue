<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed, type WritableComputedRef } from 'vue';
import type { Span } from '#app/presentation/plot.ts';
import { processingSchema } from '#app/signals/processing-schema.ts';
import { cutoffFault, describeProcessing, filterOrders, type Processing } from '#app/signals/processing.ts';
import { counted } from '#app/text/words.ts';
import { useRunPart } from '#renderer/campaign/run-part.ts';
import CheckField from '#renderer/components/fields/CheckField.vue';
import QuantityField from '#renderer/components/fields/QuantityField.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import PanelCard from '#renderer/components/PanelCard.vue';
import { usePart } from '#renderer/composables/document.ts';
import { periodInView } from './period-in-view.ts';
import StretchFields from './StretchFields.vue';

const { runId, sampleRate, view, isStatic } = defineProps<{
  runId: string;
  sampleRate: number | null;
  /** The part of the signal that is zoomed in on. */
  view: Span | undefined;
  isStatic: boolean;
  /** Whether there are other runs to copy the settings to. */
  hasPeers: boolean;
}>();
const emit = defineEmits<{ share: []; editCuts: [] }>();

const schema = processingSchema.superRefine(({ lowPass }, context) => {
  const message = lowPass && sampleRate && cutoffFault(lowPass.cutoff, sampleRate);
  if (message) context.addIssue({ code: 'custom', path: ['lowPass', 'cutoff'], message });
});
const { path } = useRunPart(() => runId);
const { draft, errors } = usePart<Processing>(() => [...path.value, 'processing'], { schema });

function switchOf<Key extends keyof Processing>(key: Key, start: () => Processing[Key]): WritableComputedRef<boolean> {
  return computed({
    get: () => draft.value[key] !== undefined,
    set: (on) => (draft.value[key] = on ? start() : undefined),
  });
}

const inView = computed(() => periodInView(view));

const hasWindow = switchOf('window', () => ({ ...inView.value }));
const hasZero = switchOf('zero', () => (sampleRate ? { start: 0, end: 1 } : { reading: 1 }));
const hasFilter = switchOf('lowPass', () => ({ cutoff: Number(((sampleRate ?? 0) / 5).toPrecision(1)), order: 4 }));
const hasDrift = switchOf('drift', () => ({ method: 'ends', rest: 1 }));
const hasSpikes = switchOf('spikes', () => ({ threshold: 6 }));

const driftMethod = computed({
  get: () => draft.value.drift?.method,
  set: (method) => (draft.value.drift = method === 'least-squares' ? { method } : { method: 'ends', rest: 1 }),
});
const driftMethods = [
  { value: 'ends', label: 'Rest at ends' },
  { value: 'least-squares', label: 'Fitted line' },
] as const;
const orders = filterOrders.map((value) => ({ value, label: String(value) }));
</script>

<template>
  <PanelCard title="Processing" note="of this run">
    <div class="setting">
      <CheckField
        v-model="hasWindow"
        :disabled="!sampleRate && !hasWindow"
        label="Time window"
        hint="Only this part of the recording is analysed"
      />
      <StretchFields
        v-if="draft.window"
        v-model="draft.window"
        name="window"
        :labels="{ start: 'Start', end: 'End' }"
        :errors
        :in-view
        open-ended
      />
    </div>
    <div v-if="draft.cuts?.length" class="row">
      <span class="grow" :title="describeProcessing({ cuts: draft.cuts }).join('\n')"
        >{{ counted(draft.cuts.length, 'part') }} left out</span
      >
      <ElButton link type="primary" size="small" @click="emit('editCuts')">Edit the cuts</ElButton>
    </div>
    <div class="setting">
      <CheckField
        v-model="hasZero"
        label="Zero"
        hint="The mean of this period, or this reading, reads as zero on every gauge"
      />
      <QuantityField
        v-if="draft.zero && 'reading' in draft.zero"
        v-model="draft.zero.reading"
        label="Reading"
        kind="number"
        :error="errors['zero.reading'] ?? errors.zero"
        lazy
      />
      <StretchFields
        v-else-if="draft.zero"
        v-model="draft.zero"
        name="zero"
        :labels="{ start: 'From', end: 'To' }"
        :errors
        :in-view
      />
    </div>
    <div class="setting">
      <CheckField
        v-model="hasFilter"
        :disabled="!sampleRate && !hasFilter"
        label="Low-pass filter"
        hint="Butterworth, forward and backward: it shifts no peak"
      />
      <template v-if="draft.lowPass">
        <QuantityField
          v-model="draft.lowPass.cutoff"
          label="Cut-off"
          kind="frequency"
          hint="A sine of this frequency keeps half of its amplitude"
          :error="errors['lowPass.cutoff']"
          lazy
        />
        <SelectField v-model="draft.lowPass.order" label="Order" :options="orders" />
      </template>
    </div>
    <div class="setting">
      <CheckField
        v-model="hasDrift"
        :disabled="!sampleRate && !hasDrift"
        label="Remove drift"
        hint="Takes out a steady slope, and keeps the mean stress"
      />
      <SelectField v-if="draft.drift" v-model="driftMethod" label="Method" :options="driftMethods" />
      <QuantityField
        v-if="draft.drift?.method === 'ends'"
        v-model="draft.drift.rest"
        label="Rest"
        kind="time"
        hint="How long the spring is in the same state at the start and at the end"
        :error="errors['drift.rest']"
        lazy
      />
      <NoticeBox
        v-else-if="draft.drift && isStatic"
        messages="In a static run, a fitted line also takes out part of the load."
      />
    </div>
    <div class="setting">
      <CheckField
        v-model="hasSpikes"
        label="Remove spikes"
        hint="Replaces up to three samples in a row by the median around them"
      />
      <QuantityField
        v-if="draft.spikes"
        v-model="draft.spikes.threshold"
        label="Threshold"
        kind="number"
        hint="In multiples of the scatter of the neighbouring samples"
        :error="errors['spikes.threshold']"
        lazy
      />
    </div>
    <p v-if="!sampleRate" class="muted small">
      The recording has no time base. For the other settings, give the run a sample rate on the Runs tab.
    </p>
    <p class="muted small">The recording itself never changes. Clear a box to undo its setting.</p>
    <ElButton v-if="hasPeers" @click="emit('share')">Copy to other runs</ElButton>
  </PanelCard>
</template>

<style scoped>
.setting {
  display: flex;
  flex-direction: column;
  gap: 4px;
}
</style>
