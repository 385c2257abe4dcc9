<script setup lang="ts">
import { ElButton } from 'element-plus';
import { useRouter } from 'vue-router';
import EmptyState from '#renderer/components/EmptyState.vue';
import { startImport } from '#renderer/composables/files.ts';

defineProps<{ testId: string }>();
const router = useRouter();
</script>

<template>
  <EmptyState title="No runs yet" text="Import a data file, drop one on this window, or record from an instrument.">
    <ElButton type="primary" @click="startImport({ testId })">Import a run</ElButton>
    <ElButton @click="router.push('/acquire')">Record a run</ElButton>
  </EmptyState>
</template>
