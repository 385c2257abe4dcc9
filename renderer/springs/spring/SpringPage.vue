<script setup lang="ts">
import { ElButton } from 'element-plus';
import { useRouter } from 'vue-router';
import EmptyState from '#renderer/components/EmptyState.vue';
import { useQuery } from '#renderer/composables/query.ts';
import { useCatalogueView } from '#renderer/springs/catalogue/catalogue-view.ts';
import SpringEditor from './SpringEditor.vue';

const { id } = defineProps<{ id: string }>();

const router = useRouter();
const { data: stored, error } = useQuery('springs.get', () => ({ id }), { tables: ['springs'] });
useCatalogueView().selected = id;
</script>

<template>
  <SpringEditor v-if="stored" :stored />
  <EmptyState v-else-if="error" class="grow" title="This spring cannot be opened" :text="error">
    <ElButton type="primary" @click="router.push('/springs')">Back to the catalogue</ElButton>
  </EmptyState>
</template>
