<script setup lang="ts">
import { computed, onUnmounted, ref, watch } from 'vue';
import { messageOf } from '#app/errors/user-error.ts';
import { formatPlain } from '#app/units/format-number.ts';
import type { Kind } from '#app/units/kinds.ts';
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

/** What the user is typing, or has left unreadable. Otherwise the field shows its value. */
const typed = ref<string>();
const focused = ref(false);
const text = computed(() => typed.value ?? (Number.isFinite(value.value) ? asText(value.value!) : ''));
const hasUnit = computed(() => /\d\s*(?!e[-+]?\d)[\p{L}%°]/iu.test(typed.value ?? ''));

function read(commit: boolean): boolean {
  if (typed.value === undefined) return true;
  try {
    if (!typed.value.trim() && !optional) throw new Error('a value is needed');
    const parsed = typed.value.trim() ? units.value.parse(typed.value, kind) : undefined;
    emit('fault', undefined);
    if (commit) value.value = parsed;
    return true;
  } catch (error) {
    emit('fault', messageOf(error));
    return false;
  }
}

function revert(): void {
  typed.value = undefined;
  emit('fault', undefined);
}

function type(event: Event): void {
  typed.value = (event.target as HTMLInputElement).value;
  read(!lazy);
}

function finish(): void {
  if (read(true)) revert();
}

watch([value, units], () => focused.value || revert());
onUnmounted(revert);
</script>

<template>
  <input
    class="control quantity"
    :class="{ 'has-unit': hasUnit }"
    inputmode="decimal"
    autocomplete="off"
    :value="text"
    :placeholder="typeof placeholder === 'number' ? asText(placeholder) : placeholder"
    @input="type"
    @focus="focused = true"
    @blur="((focused = false), finish())"
    @keydown.enter="finish"
    @keydown.esc="typed !== undefined && ($event.stopPropagation(), revert())"
  />
</template>

<style scoped>
.quantity {
  text-align: right;
}
</style>
