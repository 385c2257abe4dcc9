<script setup lang="ts">
defineProps<{ label: string; hint?: string; disabled?: boolean }>();
const checked = defineModel<boolean>();
</script>

<template>
  <label class="check" :class="{ muted: disabled }" :title="hint">
    <input v-model="checked" type="checkbox" :disabled />{{ label }}
  </label>
</template>

<style scoped>
.check {
  display: flex;
  flex: none;
  align-items: center;
  gap: 6px;
  min-height: 24px;
}

input {
  margin: 0;
}
</style>
