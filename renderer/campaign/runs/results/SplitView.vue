<template>
  <div class="split grow">
    <slot />
    <div class="stack"><slot name="side" /></div>
  </div>
</template>

<style scoped>
.split {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) var(--side-width, 470px);
  gap: 10px;
}
</style>
