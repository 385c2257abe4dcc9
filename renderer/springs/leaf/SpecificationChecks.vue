<script setup lang="ts">
import { ElButton } from 'element-plus';
import type { SpecificationCheck } from '#app/springs/installed/specification.ts';
import { specificationTable } from '#app/views/leaf/specification-views.ts';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import { useUnits } from '#renderer/composables/workspace.ts';
import JudgedTable from './JudgedTable.vue';

defineProps<{ checks: readonly SpecificationCheck[] }>();
const emit = defineEmits<{ specify: [] }>();
const units = useUnits();
</script>

<template>
  <JudgedTable v-if="checks.length > 0" class="surface checks" :table="specificationTable(checks, units)" />
  <NoticeBox
    v-else
    tone="info"
    messages="Type the rate, camber or allowed stress from the customer's sheet, and the pack is checked against it."
  >
    <ElButton text type="primary" @click="emit('specify')">Type the specification</ElButton>
  </NoticeBox>
</template>

<style scoped>
.checks {
  flex: none;
}
</style>
