<script setup lang="ts">
import { ElButton } from 'element-plus';
import { useRouter } from 'vue-router';
import EmptyState from '#renderer/components/EmptyState.vue';
import { provideDocument } from '#renderer/composables/document.ts';
import { useCatalogueView } from '#renderer/springs/catalogue/catalogue-view.ts';
import SpringEditor from './SpringEditor.vue';

const { id } = defineProps<{ id: string }>();

const router = useRouter();
const { valid, failure } = provideDocument('spring', id);
useCatalogueView().selected = id;
</script>

<template>
  <SpringEditor v-if="valid && !failure" :spring="valid" />
  <EmptyState v-else-if="failure" class="grow" title="This spring cannot be opened" :text="failure">
    <ElButton type="primary" @click="router.push('/springs')">Back to the catalogue</ElButton>
  </EmptyState>
</template>
