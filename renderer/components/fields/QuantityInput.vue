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
const units = useUnits();
const asText = (si: number): string =>
  formatPlain(units.value.fromSi(si, kind), TYPED_DIGITS).replace('−', '-').replace(/\s/g, '');

/** What the user is typing, or has left unreadable. Otherwise the field shows its value. */
const typed = ref<string>();
const focused = ref(false);
const text = computed(() => typed.value ?? (Number.isFinite(value.value) ? asText(value.value!) : ''));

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
