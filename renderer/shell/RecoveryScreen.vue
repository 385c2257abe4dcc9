<script setup lang="ts">
import { ElButton } from 'element-plus';
import type { Failure } from '#app/errors/user-error.ts';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import { useApplication } from '#renderer/composables/application.ts';
import { call } from '#renderer/host/api.ts';

const { folder, failure } = defineProps<{ folder: string; failure: Failure }>();
const application = useApplication();
</script>

<template>
  <div class="recovery">
    <img src="../../resources/icon.svg" alt="" width="56" />
    <h1>The workspace could not be opened</h1>
    <p class="muted folder">{{ folder }}</p>
    <NoticeBox :messages="failure.message" />
    <div class="row">
      <ElButton v-if="failure.code === 'damaged'" type="primary" @click="application.dialog = 'recover'">
        Restore a backup…
      </ElButton>
      <ElButton v-else type="primary" @click="call('application.open', { folder })">Try again</ElButton>
      <ElButton @click="application.dialog = 'open'">Open another folder…</ElButton>
      <ElButton text @click="application.dialog = 'about'">About SpringLab</ElButton>
    </div>
  </div>
</template>

<style scoped>
.recovery {
  display: grid;
  grid-template-columns: minmax(0, 680px);
  gap: 14px;
  place-content: center;
  justify-items: center;
  height: 100%;
}

h1 {
  font-size: 22px;
}

.folder {
  overflow-wrap: anywhere;
}
</style>
