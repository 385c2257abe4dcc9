<script setup lang="ts">
import { CircleHelp } from '@lucide/vue';
import { onKeyStroke } from '@vueuse/core';
import { defineAsyncComponent, ref } from 'vue';
import { useRoute } from 'vue-router';
import IconButton from '#renderer/components/IconButton.vue';
import { topicOnScreen, type Topic } from './page-for-screen.ts';

const HelpDialog = defineAsyncComponent(() => import('./HelpDialog.vue'));

const route = useRoute();
const topic = ref<Topic>();

function open(event?: Event): void {
  event?.preventDefault();
  topic.value ??= topicOnScreen(route.path);
}

onKeyStroke('F1', open);
</script>

<template>
  <IconButton :icon="CircleHelp" label="Help (F1)" @click="open" />
  <HelpDialog v-if="topic" :topic @close="topic = undefined" />
</template>
