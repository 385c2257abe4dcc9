<script setup lang="ts">
import { Images } from '@lucide/vue';
import { ElButton, ElDialog } from 'element-plus';
import { computed, ref } from 'vue';
import type { Specimen } from '#app/springs/specimen.ts';
import SelectField from '#renderer/components/fields/SelectField.vue';
import PhotographGallery from './PhotographGallery.vue';

const { specimens } = defineProps<{ specimens: readonly Specimen[] }>();

const [isOpen, picked] = [ref(false), ref<string>()];
const specimen = computed(() => specimens.find(({ id }) => id === picked.value) ?? specimens[0]);
</script>

<template>
  <ElButton v-if="specimen" size="small" :icon="Images" @click="isOpen = true">Photographs</ElButton>
  <ElDialog
    v-if="isOpen && specimen"
    model-value
    title="Photographs of a specimen"
    width="1040"
    top="8vh"
    append-to-body
    @close="isOpen = false"
  >
    <div class="stack content">
      <div class="row">
        <SelectField
          :model-value="specimen.id"
          label="Specimen"
          :options="specimens.map(({ id, name }) => ({ value: id, label: name }))"
          inline
          @update:model-value="picked = $event"
        />
      </div>
      <PhotographGallery :key="specimen.id" :owners="[{ value: { specimenId: specimen.id }, label: specimen.name }]" />
    </div>
  </ElDialog>
</template>

<style scoped>
.content {
  height: 62vh;
}
</style>
