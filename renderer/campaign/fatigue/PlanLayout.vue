<template>
  <div class="grow columns">
    <div class="stack scroll fields"><slot name="fields" /></div>
    <div class="stack results"><slot /></div>
  </div>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template: minmax(0, 1fr) / 290px minmax(0, 1fr);
  gap: 10px;
}

.fields {
  --field-width: 130px;
}

.fields > :deep(*) {
  flex: none;
}

.results {
  gap: 8px;
}
</style>
