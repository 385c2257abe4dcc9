<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import { useRouter } from 'vue-router';
import EmptyState from '#renderer/components/EmptyState.vue';
import { useQuery } from '#renderer/composables/query.ts';
import { useCatalogueView } from '#renderer/springs/catalogue/catalogue-view.ts';
import SpringEditor from './SpringEditor.vue';

const { id } = defineProps<{ id: string }>();

const router = useRouter();
const { data: stored, error } = useQuery('springs.get', () => ({ id }), { tables: ['springs'] });
const { data: specimens, error: specimensError } = useQuery('springs.specimens', () => ({ springId: id }), {
  tables: ['specimens'],
});
const failure = computed(() => error.value ?? specimensError.value);
useCatalogueView().selected = id;
</script>

<template>
  <SpringEditor v-if="stored && specimens" :stored :stored-specimens="specimens" />
  <EmptyState v-else-if="failure" class="grow" title="This spring cannot be opened" :text="failure">
    <ElButton type="primary" @click="router.push('/springs')">Back to the catalogue</ElButton>
  </EmptyState>
</template>
