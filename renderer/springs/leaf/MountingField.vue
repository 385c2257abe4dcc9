<script setup lang="ts">
import { computed } from 'vue';
import type { Option } from '#app/presentation/paste-rows.ts';
import { mountingNames, mountings, type Mounting } from '#app/springs/installed/schema.ts';
import { packOf } from '#app/springs/leaf/pack-of.ts';
import type { Spring } from '#app/springs/spring.ts';
import SelectField from '#renderer/components/fields/SelectField.vue';

const { spring } = defineProps<{ spring: Spring }>();
const mounting = defineModel<Mounting | undefined>({ required: true });

const options: Option<Mounting | undefined>[] = [
  { value: undefined, label: 'Not stated' },
  ...mountings.map((value) => ({ value, label: mountingNames[value] })),
];
const pack = computed(() => packOf(spring));
const error = computed(() =>
  mounting.value === 'shackle' && !pack.value?.installation?.shackle
    ? 'the spring has no shackle. Add one under its Installation, and use the spring as it is today'
    : undefined,
);
</script>

<template>
  <SelectField
    v-if="pack && (!pack.cantilever || mounting)"
    v-model="mounting"
    label="Mounting"
    hint="With a mounting, the stress map and the comparison use the installed model, and a static loop gives a friction coefficient"
    :options
    :error
  />
</template>
