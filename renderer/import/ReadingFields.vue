<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed, ref, watch } from 'vue';
import { fieldErrors, type FieldErrors } from '#app/errors/parse-input.ts';
import { withOption, type Mapping } from '#app/import/mapping.ts';
import type { FileReading } from '#app/import/preview.ts';
import { readOptionsSchema } from '#app/import/read-options-schema.ts';
import type { ReadOptions } from '#app/import/read-options.ts';
import type { Option } from '#app/presentation/paste-rows.ts';
import { readNumeral } from '#app/text/numerals.ts';
import FieldGroup from '#renderer/components/fields/FieldGroup.vue';
import FieldRow from '#renderer/components/fields/FieldRow.vue';
import QuantityField from '#renderer/components/fields/QuantityField.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import { readingChoices, type ReadingChoice } from './reading-choices.ts';

const { reading, mapping } = defineProps<{ reading?: FileReading; mapping: Mapping }>();
const emit = defineEmits<{ change: [mapping: Mapping] }>();

const LINES = { nameLine: 'Line of names', unitLine: 'Line of units', dataLine: 'Data from line' } as const;

const summary = computed(() => (reading?.state === 'read' ? reading.summary : undefined));
const title = computed(() => (summary.value ? `Read as: ${summary.value.formatLabel}` : 'How to read it'));
const isText = computed(() => reading?.state === 'stopped' && reading.lines.length > 0);
const hasLines = computed(() =>
  reading?.state === 'read' ? reading.summary.table : isText.value || mapping.options.sheet,
);
const choices = computed(() => readingChoices(summary.value, mapping.options, isText.value));
const errors = ref<FieldErrors>({});

/** They stay open once they were needed, so that none goes away under the user's hand. */
const isUnfolded = ref(false);
const isInDoubt = computed(
  () =>
    reading?.state === 'stopped' || Boolean(summary.value?.warnings.length) || Object.keys(mapping.options).length > 0,
);
watch(isInDoubt, (inDoubt) => (isUnfolded.value ||= inDoubt), { immediate: true });

/** The first entry leaves the option to be detected, and says what was found. */
function optionsFor({ option, values }: ReadingChoice): Option<unknown>[] {
  const found = mapping.options[option] === undefined ? summary.value?.readAs[option] : undefined;
  const label = values.find(({ value }) => value === found)?.label;
  return [{ value: undefined, label: label ? `Auto: ${label}` : 'Auto' }, ...values];
}

function set(option: keyof ReadOptions, value: unknown): void {
  const changed = withOption(mapping, option, value);
  errors.value = fieldErrors(readOptionsSchema, changed.options);
  if (Object.keys(errors.value).length === 0) emit('change', changed);
}

function setMissingValues(event: Event): void {
  const typed = (event.target as HTMLInputElement).value.split(/[\s;]+|,\s/).filter(Boolean);
  const values = typed.map((text) => readNumeral(text, text.includes('.') ? 'point' : 'comma') ?? NaN);
  if (/^\s*none\s*$/i.test((event.target as HTMLInputElement).value)) set('missingValues', []);
  else if (values.some(Number.isNaN))
    errors.value = { missingValues: 'give numbers with spaces between them, or "none"' };
  else set('missingValues', values.length > 0 ? values : undefined);
}

function lineFound(option: keyof typeof LINES): string {
  const line = summary.value?.readAs[option];
  return line === undefined ? 'Auto' : `Auto: ${line || 'none'}`;
}
</script>

<template>
  <FieldGroup v-if="!isUnfolded" :title>
    <div><ElButton size="small" @click="isUnfolded = true">Change how it is read</ElButton></div>
  </FieldGroup>
  <FieldGroup v-else :title>
    <SelectField
      v-for="choice in choices"
      :key="choice.option"
      :label="choice.label"
      :options="optionsFor(choice)"
      :model-value="mapping.options[choice.option]"
      @update:model-value="set(choice.option, $event)"
    />
    <template v-if="hasLines">
      <QuantityField
        v-for="(label, option) in LINES"
        :key="option"
        :label
        kind="number"
        optional
        lazy
        :hint="option === 'dataLine' ? undefined : 'Type 0 if there is no such line'"
        :placeholder="lineFound(option)"
        :error="errors[option] && 'must be the number of a line'"
        :model-value="mapping.options[option]"
        @update:model-value="set(option, $event)"
      />
    </template>
    <FieldRow
      v-slot="{ control }"
      label="Missing if"
      hint="Readings that stand for a missing sample"
      :error="errors.missingValues"
    >
      <input
        v-bind="control"
        class="control"
        placeholder="such as -9999"
        :value="mapping.options.missingValues && (mapping.options.missingValues.join(' ') || 'none')"
        @change="setMissingValues"
      />
    </FieldRow>
    <ElButton v-if="Object.keys(mapping.options).length > 0" @click="emit('change', { ...mapping, options: {} })">
      Detect everything again
    </ElButton>
  </FieldGroup>
</template>
