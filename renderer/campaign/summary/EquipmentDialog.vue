<script setup lang="ts">
import { ElButton, ElDialog } from 'element-plus';
import { type Equipment, EQUIPMENT_ID } from '#app/campaign/equipment.ts';
import { equipmentColumns } from '#app/views/summary/equipment.ts';
import HistoryButton from '#renderer/components/HistoryButton.vue';
import EditTable from '#renderer/components/tables/EditTable.vue';
import { action } from '#renderer/composables/action.ts';
import { useDocument } from '#renderer/composables/document.ts';

const emit = defineEmits<{ close: [] }>();

const { draft: lab, errors } = useDocument('equipment', EQUIPMENT_ID);
const newRow = (): Equipment => ({ id: crypto.randomUUID(), name: '' });
const close = action(() => emit('close'));
</script>

<template>
  <ElDialog model-value title="The lab’s equipment" width="900" append-to-body :before-close="close">
    <div v-if="lab" class="stack" data-help="reports.md#equipment">
      <div class="row">
        <p class="muted grow">One list serves all tests. Each test keeps a copy of what you tick, as it is then.</p>
        <HistoryButton :id="EQUIPMENT_ID" kind="equipment" :document="lab" />
      </div>
      <EditTable
        v-model="lab.equipment"
        class="items"
        noun="item"
        path="equipment"
        :columns="equipmentColumns"
        :new-row
        :errors
      />
    </div>
    <template #footer><ElButton type="primary" @click="close">Done</ElButton></template>
  </ElDialog>
</template>

<style scoped>
.items {
  max-height: 50vh;
}
</style>
