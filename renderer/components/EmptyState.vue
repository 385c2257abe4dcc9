<script setup lang="ts">
defineProps<{ title: string; text: string }>();
</script>

<template>
  <div class="empty">
    <h2>{{ title }}</h2>
    <p class="muted">{{ text }}</p>
    <div class="row"><slot /></div>
  </div>
</template>

<style scoped>
.empty {
  display: grid;
  flex: 1 1 auto;
  gap: 8px;
  place-content: center;
  justify-items: center;
  height: 100%;
  padding: 24px;
  text-align: center;
}

h2 {
  font-size: 15px;
}

p {
  max-width: 440px;
  margin-bottom: 6px;
  text-wrap: balance;
}
</style>
