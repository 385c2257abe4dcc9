<script setup lang="ts">
import { computed } from 'vue';
import { useRoute } from 'vue-router';
import TestList from '#renderer/campaign/list/TestList.vue';
import TestView from './TestView.vue';

const route = useRoute();
const testId = computed(() => String(route.params.id ?? ''));
</script>

<template>
  <TestView v-if="testId" :key="testId" :test-id />
  <TestList v-else />
</template>
