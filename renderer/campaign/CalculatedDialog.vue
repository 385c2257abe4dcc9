<script setup lang="ts">
import { ElButton, ElDialog } from 'element-plus';
import { computed, ref, useTemplateRef, watchEffect } from 'vue';
import { calculatedSchema } from '#app/campaign/calculated-schema.ts';
import { type Calculated, calculatedNamed } from '#app/campaign/calculated.ts';
import { unusedRunName } from '#app/campaign/edit-runs.ts';
import type { Test } from '#app/campaign/test.ts';
import { fieldErrors } from '#app/errors/parse-input.ts';
import type { EditColumn } from '#app/presentation/paste-rows.ts';
import { unusedName } from '#app/text/fields.ts';
import { runsOfKind, stressRuns } from '#app/views/runs/runs-of-kind.ts';
import { bendingAndAxial, readsStress, wheelForce } from '#app/views/signals/offered-channels.ts';
import CheckField from '#renderer/components/fields/CheckField.vue';
import FieldGroup from '#renderer/components/fields/FieldGroup.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import type { TabProps } from '#renderer/components/tab-props.ts';
import EditTable from '#renderer/components/tables/EditTable.vue';
import { action } from '#renderer/composables/action.ts';
import { useQuery } from '#renderer/composables/query.ts';
import { showEdit } from '#renderer/composables/undo.ts';

const { analysis } = defineProps<TabProps>();
const test = defineModel<Test>({ required: true });
const emit = defineEmits<{ close: [] }>();

type Row = Calculated & { isGauge: boolean };

const hasGauge = (channel: string): boolean =>
  test.value.gauges.some((gauge) => (gauge.channel ?? gauge.name) === channel);
const rows = ref<Row[]>(
  test.value.calculated?.map((channel) => ({ ...channel, isGauge: hasGauge(channel.name) })) ?? [],
);
const nextRow = (before: readonly Row[]): Row => ({
  name: unusedName('Channel', before),
  formula: '',
  unit: '',
  isGauge: false,
});
const columns: EditColumn<Row>[] = [
  { key: 'name', title: 'Name', width: 140 },
  { key: 'formula', title: 'Formula', placeholder: '([101] - [111]) / 2' },
  { key: 'unit', title: 'Unit', hint: 'Of the result. Nothing is converted', width: 80 },
  { key: 'isGauge', title: 'Gauge', hint: 'A gauge of the same name reads it', checkbox: true, width: 60 },
];

const channels = computed(() => rows.value.map(({ isGauge, ...channel }) => channel));
const valid = computed(() => calculatedSchema.safeParse(channels.value).data);
const refusals = useQuery('tests.checkFormulas', () =>
  valid.value ? { testId: test.value.id, calculated: valid.value } : null,
);
const errors = computed(() => ({
  ...Object.fromEntries(
    refusals.data.value?.flatMap((refusal, index) => (refusal ? [[`${index}.formula`, refusal]] : [])) ?? [],
  ),
  ...Object.fromEntries(
    rows.value.flatMap(({ isGauge, unit, name }, index) =>
      isGauge && !hasGauge(name) && !readsStress(unit)
        ? [[`${index}.unit`, 'a gauge needs a unit of strain or stress']]
        : [],
    ),
  ),
  ...fieldErrors(calculatedSchema, channels.value),
}));

function add(...offered: Calculated[]): void {
  for (const channel of offered)
    rows.value = [...rows.value, { ...channel, name: unusedRunName(rows.value, channel.name), isGauge: false }];
}

const isRecorded = ({ channel }: { channel: string }): boolean => !calculatedNamed(test.value, channel);
const optionsOf = (all: readonly { name: string }[]): { value: string; label: string }[] =>
  all.map(({ name }) => ({ value: name, label: name }));

const paired = computed(() => {
  const gauges = (analysis ? stressRuns(analysis) : []).flatMap((run) => [...run.gauges]).filter(isRecorded);
  return gauges.filter(({ name }, index) => gauges.findIndex((other) => other.name === name) === index);
});
const statics = computed(() =>
  (analysis ? runsOfKind(analysis, 'static') : []).filter(
    (run) => run.leafAlone === null && run.gauges.some(isRecorded),
  ),
);
const [pair, staticName] = [ref<(string | undefined)[]>([]), ref<string>()];
watchEffect(() => {
  for (const at of [0, 1]) pair.value[at] ??= paired.value[at]?.name;
  staticName.value ??= statics.value.at(-1)?.name;
});

function addPair(): void {
  const [first, second] = pair.value.map((wanted) => paired.value.find(({ name }) => name === wanted)!);
  add(...bendingAndAxial(first!, second!, analysis!.modulus!));
}

const candidates = computed(
  () => statics.value.find(({ name }) => name === staticName.value)?.gauges.filter(isRecorded) ?? [],
);
const choices = ref<Record<string, boolean | undefined>>({});
const fitted = computed(() =>
  candidates.value.filter(
    ({ name, suspicion, health }) => choices.value[name] ?? (!suspicion && health.faults.length === 0),
  ),
);

const form = useTemplateRef('form');
const save = action(() => {
  if (!valid.value) return;
  const [before, now] = [
    test.value,
    valid.value.map((channel, index) => ({ ...channel, isGauge: rows.value[index]!.isGauge })),
  ];
  const kept = before.gauges.filter(
    ({ name, channel = name }) =>
      !calculatedNamed(before, channel) || now.some((row) => row.name === channel && row.isGauge),
  );
  const added = now
    .filter(({ name, isGauge }) => isGauge && !hasGauge(name))
    .map(({ name }) => ({ name: unusedRunName(kept, name), channel: name, face: 'tension' as const, baseline: 0 }));
  test.value = { ...before, calculated: valid.value.length > 0 ? valid.value : undefined, gauges: [...kept, ...added] };
  showEdit('Saved the calculated channels');
  emit('close');
}, form);
</script>

<template>
  <ElDialog
    model-value
    title="Calculated channels"
    data-help="signals.md"
    width="860px"
    append-to-body
    :close-on-click-modal="false"
    @close="emit('close')"
  >
    <div ref="form" class="stack">
      <p>
        A formula works on the recorded readings, in their own units. Use channels such as [101], + - * / ^, abs, sqrt,
        min and max. To use the result as the load or another channel of a run, choose it in the run's Setup.
      </p>
      <EditTable v-model="rows" class="surface channels" noun="channel" :columns :new-row="nextRow" :errors lazy />
      <FieldGroup v-if="paired.length > 1" title="Bending and axial strain, from two gauges that face each other">
        <div class="row">
          <SelectField v-model="pair[0]" label="Gauge" :options="optionsOf(paired)" inline />
          <SelectField v-model="pair[1]" label="Opposite it" :options="optionsOf(paired)" inline />
          <ElButton size="small" :disabled="pair[0] === pair[1]" @click="addPair">Add bending and axial</ElButton>
        </div>
      </FieldGroup>
      <FieldGroup title="Wheel force, from gauges fitted to a static run">
        <div v-if="statics.length > 0" class="row">
          <SelectField v-model="staticName" label="Static run" :options="optionsOf(statics)" inline />
          <ElButton size="small" :disabled="fitted.length === 0" @click="add(wheelForce(fitted))"
            >Add wheel force</ElButton
          >
        </div>
        <p v-else class="muted small">This needs a static run of the assembly.</p>
        <div class="row wrap scroll fitted">
          <CheckField
            v-for="gauge in candidates"
            :key="gauge.name"
            :model-value="fitted.includes(gauge)"
            :label="gauge.name"
            @update:model-value="choices[gauge.name] = $event"
          />
        </div>
      </FieldGroup>
    </div>
    <template #footer>
      <ElButton @click="emit('close')">Cancel</ElButton>
      <ElButton type="primary" @click="save">Save</ElButton>
    </template>
  </ElDialog>
</template>

<style scoped>
.channels {
  max-height: 230px;
}

.fitted {
  gap: 0 12px;
  max-height: 72px;
}
</style>
