<script setup lang="ts">
import { ElButton, ElDialog } from 'element-plus';
import type { LeafPack } from '#app/springs/leaf/schema.ts';
import { action } from '#renderer/composables/action.ts';
import { usePart } from '#renderer/composables/document.ts';
import SpecificationInputs from '#renderer/springs/leaf/SpecificationInputs.vue';

const emit = defineEmits<{ close: [] }>();
const { draft, errors } = usePart<LeafPack>(() => ['design']);
const close = action(() => emit('close'));
</script>

<template>
  <ElDialog model-value title="Specification" width="880" align-center append-to-body :before-close="close">
    <div class="groups"><SpecificationInputs v-model="draft" :errors /></div>
    <template #footer><ElButton type="primary" @click="close">Done</ElButton></template>
  </ElDialog>
</template>

<style scoped>
.groups {
  columns: 2;
  column-gap: 28px;
}

.groups > :deep(*) {
  margin-bottom: 8px;
  break-inside: avoid;
}
</style>
