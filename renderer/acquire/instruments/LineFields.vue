<script setup lang="ts">
import { useIntervalFn } from '@vueuse/core';
import { computed, useId } from 'vue';
import type { LineSettings } from '#app/acquisition/driver.ts';
import type { FieldErrors } from '#app/errors/parse-input.ts';
import FieldRow from '#renderer/components/fields/FieldRow.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import { useQuery } from '#renderer/composables/query.ts';

defineProps<{ errors: FieldErrors }>();
const port = defineModel<string>('port', { required: true });
const line = defineModel<LineSettings>('line', { required: true });

const RELIST_MS = 3000;
const BAUD_RATES = [1200, 2400, 4800, 9600, 19_200, 38_400, 57_600, 115_200, 230_400, 460_800, 921_600];
const framing = [
  { key: 'dataBits', label: 'Data bits', options: [8, 7].map((value) => ({ value, label: String(value) })) },
  { key: 'parity', label: 'Parity', options: ['none', 'even', 'odd'].map((value) => ({ value, label: value })) },
  { key: 'stopBits', label: 'Stop bits', options: [1, 2].map((value) => ({ value, label: String(value) })) },
  {
    key: 'flowControl',
    label: 'Flow control',
    options: [
      { value: 'none', label: 'none' },
      { value: 'xon-xoff', label: 'XON/XOFF' },
      { value: 'rts-cts', label: 'RTS/CTS' },
    ],
  },
] as const;

const id = useId();
const ports = useQuery('acquisition.ports', () => undefined);
// An adapter plugged in while the dialog is open shows up by itself.
useIntervalFn(() => ports.pending.value || ports.refresh(), RELIST_MS);

const portOptions = computed(() => [
  { value: '', label: ports.data.value?.length ? 'Choose a port' : 'None found: type its path' },
  ...(ports.data.value ?? []).map(({ path, description }) => ({ value: path, label: `${path} ${description}` })),
]);
const listed = computed({
  get: () => (portOptions.value.some(({ value }) => value === port.value) ? port.value : ''),
  set: (path) => (port.value = path),
});
const change = (key: keyof LineSettings, value: unknown): void => void (line.value = { ...line.value, [key]: value });
</script>

<template>
  <SelectField v-model="listed" label="Ports found" :options="portOptions" />
  <FieldRow v-slot="{ control }" label="Port" :error="errors.port">
    <input v-model="port" v-bind="control" class="control" autocomplete="off" placeholder="/dev/ttyUSB0 or COM3" />
  </FieldRow>
  <FieldRow v-slot="{ control }" label="Baud rate" :error="errors['line.baud'] && 'give a whole number, such as 9600'">
    <input
      v-bind="control"
      class="control"
      inputmode="numeric"
      :list="id"
      :value="Number.isNaN(line.baud) ? undefined : line.baud"
      @change="change('baud', Number(($event.target as HTMLInputElement).value))"
    />
    <datalist :id><option v-for="baud in BAUD_RATES" :key="baud" :value="baud" /></datalist>
  </FieldRow>
  <SelectField
    v-for="{ key, label, options } in framing"
    :key
    :label
    :options="options as readonly { value: string | number; label: string }[]"
    :error="errors[`line.${key}`]"
    :model-value="line[key]"
    @update:model-value="(value) => change(key, value)"
  />
</template>
