<script setup lang="ts">
import { ElButton, ElDialog } from 'element-plus';
import { computed, ref, useTemplateRef, watchEffect } from 'vue';
import { calculatedSchema } from '#app/campaign/calculated-schema.ts';
import { type Calculated } from '#app/campaign/calculated.ts';
import { type CalculatedRow, calculatedRows, withCalculatedRows } from '#app/campaign/edit-calculated.ts';
import { unusedRunName } from '#app/campaign/edit-runs.ts';
import type { Test } from '#app/campaign/test.ts';
import { fieldErrors } from '#app/errors/parse-input.ts';
import type { EditColumn } from '#app/presentation/paste-rows.ts';
import { unusedName } from '#app/text/fields.ts';
import { runsOfKind } from '#app/views/runs/runs-of-kind.ts';
import { bendingAndAxial, gaugesReadAlike, readsStress, wheelForce } from '#app/views/signals/offered-channels.ts';
import { healthWarnings } from '#app/views/verdict/faults.ts';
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

const rows = ref(calculatedRows(test.value));
const nextRow = (before: readonly CalculatedRow[]): CalculatedRow => ({
  name: unusedName('Channel', before),
  formula: '',
  unit: '',
  isGauge: false,
});
const columns: EditColumn<CalculatedRow>[] = [
  { key: 'name', title: 'Name', width: 140 },
  { key: 'formula', title: 'Formula', placeholder: '([101] - [111]) / 2' },
  { key: 'unit', title: 'Unit', hint: 'Of the result. Nothing is converted', width: 80 },
  { key: 'isGauge', title: 'Gauge', hint: 'A gauge of the same name reads it', checkbox: true, width: 60 },
];

const channels = computed(() => rows.value.map(({ isGauge, was, ...channel }) => channel));
const valid = computed(() => calculatedSchema.safeParse(channels.value).data);
const refusals = useQuery('tests.checkFormulas', () =>
  valid.value ? { testId: test.value.id, calculated: valid.value } : null,
);
const errors = computed(() => ({
  ...Object.fromEntries(
    refusals.data.value?.flatMap((refusal, index) => (refusal ? [[`${index}.formula`, refusal]] : [])) ?? [],
  ),
  ...Object.fromEntries(
    rows.value.flatMap(({ isGauge, unit, was }, index) =>
      isGauge && was === undefined && !readsStress(unit)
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

const optionsOf = (all: readonly { name: string }[]): { value: string; label: string }[] =>
  all.map(({ name }) => ({ value: name, label: name }));

const paired = computed(() => (analysis ? gaugesReadAlike(analysis) : []));
const isOffered = (gauge: { name: string }): boolean => paired.value.some(({ name }) => name === gauge.name);
const statics = computed(() =>
  (analysis ? runsOfKind(analysis, 'static') : []).filter(
    (run) => run.leafAlone === null && run.gauges.some(isOffered),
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
  () => statics.value.find(({ name }) => name === staticName.value)?.gauges.filter(isOffered) ?? [],
);
const choices = ref<Record<string, boolean | undefined>>({});
/** A gauge that fails in a run takes the force of that run with it. */
const isDoubtful = (gauge: string): boolean =>
  analysis!.runs.some((run) => healthWarnings(run).some((warning) => warning.gauge === gauge));
const fitted = computed(() =>
  candidates.value.filter(({ name, suspicion }) => choices.value[name] ?? !(suspicion || isDoubtful(name))),
);

const form = useTemplateRef('form');
const save = action(() => {
  if (!valid.value) return;
  test.value = withCalculatedRows(
    test.value,
    rows.value.map((row, index) => ({ ...row, ...valid.value![index] })),
  );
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
        <p v-else class="muted small">
          This needs a static run of the assembly, with gauges that have the same channel and unit in every run.
        </p>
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
