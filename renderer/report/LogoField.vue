<script setup lang="ts">
import { Trash2 } from '@lucide/vue';
import { useFileDialog } from '@vueuse/core';
import { ElButton } from 'element-plus';
import { UserError } from '#app/errors/user-error.ts';
import type { Settings } from '#app/settings/settings.ts';
import IconButton from '#renderer/components/IconButton.vue';
import { showError } from '#renderer/composables/notices.ts';

const logo = defineModel<Settings['logo']>();

const DATA_PREFIX = 'data:image/png;base64,';
const LARGEST = { width: 720, height: 240 };

/** Any picture that the browser can read, as a PNG no larger than a report has use for. */
async function readLogo(file: File): Promise<void> {
  const picture = await createImageBitmap(file).catch(() => {
    throw new UserError(`${file.name} is not a picture that can be read. Choose a PNG or JPEG file.`);
  });
  const scale = Math.min(1, LARGEST.width / picture.width, LARGEST.height / picture.height);
  const size = { width: Math.ceil(picture.width * scale), height: Math.ceil(picture.height * scale) };
  const canvas = Object.assign(document.createElement('canvas'), size);
  canvas.getContext('2d')!.drawImage(picture, 0, 0, size.width, size.height);
  logo.value = { png: canvas.toDataURL('image/png').slice(DATA_PREFIX.length), ...size };
}

const dialog = useFileDialog({ accept: 'image/png,image/jpeg', multiple: false, reset: true });
dialog.onChange((files) => files?.[0] && readLogo(files[0]).catch(showError));
</script>

<template>
  <div class="row">
    <ElButton @click="dialog.open()">{{ logo ? 'Change logo' : 'Add a logo' }}</ElButton>
    <template v-if="logo">
      <img :src="DATA_PREFIX + logo.png" alt="The lab's logo" />
      <IconButton :icon="Trash2" label="Remove the logo" @click="logo = undefined" />
    </template>
  </div>
</template>

<style scoped>
img {
  max-width: 100px;
  max-height: 36px;
}
</style>
