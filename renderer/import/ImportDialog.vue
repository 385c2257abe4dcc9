<script setup lang="ts">
import { storeToRefs } from 'pinia';
import { defineAsyncComponent } from 'vue';
import { useImportRequest } from '#renderer/composables/files.ts';

const ImportSession = defineAsyncComponent(() => import('./ImportSession.vue'));
const { request } = storeToRefs(useImportRequest());
</script>

<template>
  <ImportSession v-if="request" :request @close="request = undefined" />
</template>
