<script setup lang="ts">
defineProps<{ title: string }>();
</script>

<template>
  <fieldset>
    <legend>{{ title }}</legend>
    <slot />
  </fieldset>
</template>

<style scoped>
fieldset {
  display: grid;
  gap: 4px;
  min-width: 0;
  margin: 0;
  padding: 0;
  border: 0;
}

legend {
  padding: 4px 0 5px;
  font-size: 12px;
  font-weight: 650;
}
</style>
