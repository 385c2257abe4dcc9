<script setup lang="ts">
import { useRouter } from 'vue-router';
import TabBar from '#renderer/components/TabBar.vue';

const sections = [
  { value: '/springs', label: 'Catalogue' },
  { value: '/springs/materials', label: 'Materials' },
];

defineProps<{ current: string }>();
const router = useRouter();
</script>

<template>
  <h1 class="visually-hidden">Springs</h1>
  <TabBar label="Springs" :options="sections" :model-value="current" @update:model-value="router.push($event)" />
</template>
