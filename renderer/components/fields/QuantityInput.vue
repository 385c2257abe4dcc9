<script setup lang="ts">
import { computed, onBeforeUnmount, useTemplateRef, watch } from 'vue';
import { UserError } from '#app/errors/user-error.ts';
import { formatPlain } from '#app/units/format-number.ts';
import type { Kind } from '#app/units/kinds.ts';
import { useEntry } from '#renderer/composables/entry.ts';
import { useUnits } from '#renderer/composables/workspace.ts';

const { kind, optional, lazy, placeholder } = defineProps<{
  kind: Kind;
  optional?: boolean;
  lazy?: boolean;
  placeholder?: number | string;
}>();
const emit = defineEmits<{ fault: [reason: string | undefined] }>();
const value = defineModel<number | undefined>();

const TYPED_DIGITS = 7;
const CONVERTED_DIGITS = 5;
const units = useUnits();

/** Every digit of a value that was typed in this unit, and a few of one that was converted or measured. */
function asText(si: number): string {
  const shown = units.value.fromSi(si, kind);
  const isRound = Number(shown.toPrecision(TYPED_DIGITS)) === Number(shown.toPrecision(14));
  const figure = formatPlain(shown, isRound ? TYPED_DIGITS : CONVERTED_DIGITS);
  return figure.replace('−', '-').replace(/\s/g, '');
}

function read(text: string): number | undefined {
  if (text.trim()) return units.value.parse(text, kind);
  if (!optional) throw new UserError('a value is needed');
  return undefined;
}

const { typed, fault, type, listeners } = useEntry(value, useTemplateRef<HTMLInputElement>('input'), read, () => lazy);
const text = computed(() => typed.value ?? (Number.isFinite(value.value) ? asText(value.value!) : ''));
const hasUnit = computed(() => /\d\s*(?!e[-+]?\d)[\p{L}%°]/iu.test(typed.value ?? ''));

watch(fault, (reason) => emit('fault', reason));
onBeforeUnmount(() => emit('fault', undefined));
</script>

<template>
  <input
    ref="input"
    class="control quantity"
    :class="{ 'has-unit': hasUnit }"
    inputmode="decimal"
    autocomplete="off"
    :value="text"
    :placeholder="typeof placeholder === 'number' ? asText(placeholder) : placeholder"
    v-on="listeners"
    @input="type(($event.target as HTMLInputElement).value)"
  />
</template>

<style scoped>
.quantity {
  text-align: right;
}
</style>
