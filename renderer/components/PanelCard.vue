<script setup lang="ts">
defineProps<{
  title: string;
  note?: string;
  /** No padding, for a table that fills the panel. */
  flush?: boolean;
}>();
</script>

<template>
  <section class="panel surface" :aria-label="title">
    <header class="row">
      <h2>{{ title }}</h2>
      <span class="grow muted small ellipsis" :title="note">{{ note }}</span>
      <slot name="actions" />
    </header>
    <div class="body stack scroll" :class="{ flush }"><slot /></div>
  </section>
</template>

<style scoped>
.panel {
  display: flex;
  flex-direction: column;
  min-width: 0;
  min-height: 0;
  overflow: hidden;
}

header {
  flex: none;
  min-height: 34px;
  padding: 3px 6px 3px 10px;
}

h2 {
  white-space: nowrap;
}

.body {
  flex: 1 1 auto;
  gap: 6px;
  padding: 1px 10px 10px;
}

.flush {
  gap: 0;
  padding: 0;
}
</style>
