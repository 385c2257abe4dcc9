<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed, ref } from 'vue';
import { asListed, type Equipment, EQUIPMENT_ID } from '#app/campaign/equipment.ts';
import type { Test } from '#app/campaign/test.ts';
import { sameContent } from '#app/springs/same-content.ts';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import PanelCard from '#renderer/components/PanelCard.vue';
import CheckField from '#renderer/components/fields/CheckField.vue';
import { action } from '#renderer/composables/action.ts';
import { useDocument, usePart } from '#renderer/composables/document.ts';
import EquipmentDialog from './EquipmentDialog.vue';

const { draft: test } = usePart<Test>(() => []);
const { valid: lab } = useDocument('equipment', EQUIPMENT_ID);
const isEditing = ref(false);
const edit = action(() => (isEditing.value = true));

const used = computed(() => test.value.equipment ?? []);
const listed = computed(() => lab.value?.equipment ?? []);
/** In the order of the list, with the test's own copy of what it used. Then what it brought from a job or another lab. */
const offered = computed(() => [...new Set([...asListed(listed.value, used.value), ...used.value])]);
const today = computed(() => asListed(used.value, listed.value));

function tick(item: Equipment, isUsed: boolean | undefined): void {
  const ticked = offered.value.filter((each) => (each === item ? isUsed : used.value.includes(each)));
  test.value.equipment = ticked.map((each) => ({ ...each }));
}
</script>

<template>
  <PanelCard title="Equipment">
    <template #actions><ElButton size="small" @click="edit">Edit the list</ElButton></template>
    <p v-if="offered.length === 0" class="muted small">List the lab’s equipment once, and tick what each test used.</p>
    <div>
      <CheckField
        v-for="(item, index) in offered"
        :key="index"
        :label="[item.name, item.serial].filter(Boolean).join(', ')"
        :hint="item.due && `Due ${item.due}`"
        :model-value="used.includes(item)"
        @update:model-value="tick(item, $event)"
      />
    </div>
    <template v-if="!sameContent(today, used)">
      <NoticeBox tone="info" messages="The list has been changed since. The test keeps what it was ticked with." />
      <ElButton @click="test.equipment = today.map((item) => ({ ...item }))">Use the list as it is today</ElButton>
    </template>
    <EquipmentDialog v-if="isEditing" @close="isEditing = false" />
  </PanelCard>
</template>
