<script setup lang="ts">
import { Download, Trash2 } from '@lucide/vue';
import { useObjectUrl } from '@vueuse/core';
import { ElDialog } from 'element-plus';
import { computed, ref } from 'vue';
import type { Owner, Photograph } from '#app/attachments/photograph.ts';
import IconButton from '#renderer/components/IconButton.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import TextField from '#renderer/components/fields/TextField.vue';
import { useDocument } from '#renderer/composables/document.ts';
import { saveFile } from '#renderer/composables/files.ts';
import { useQuery } from '#renderer/composables/query.ts';
import { showUndo } from '#renderer/composables/undo.ts';
import { call } from '#renderer/host/api.ts';

const { photograph } = defineProps<{ photograph: Photograph }>();
const { id } = photograph;

const { data: jpeg, error } = useQuery('photographs.picture', () => ({ id }));
const source = useObjectUrl(() => jpeg.value && new Blob([jpeg.value.slice()], { type: 'image/jpeg' }));
const name = computed(() => photograph.caption || photograph.fileName);
const isEnlarged = ref(false);

const { draft, errors, isLoaded } = useDocument('photograph', id);
const move = (owner: Owner): unknown => Object.assign(draft.value, { testId: undefined, specimenId: undefined }, owner);

async function saveOriginal(): Promise<void> {
  await saveFile(await call('photographs.original', { id }));
}

async function remove(): Promise<void> {
  const text = `Deleted ${name.value}`;
  await call('photographs.remove', { id });
  showUndo(text, () => call('deleted.restore', { table: 'photographs', id }));
}
</script>

<template>
  <div class="card surface stack" role="group" :aria-label="photograph.fileName">
    <NoticeBox v-if="error" :messages="error" tone="danger" />
    <button v-else type="button" class="frame" title="Enlarge" @click="isEnlarged = true">
      <img :src="source" :alt="name" />
    </button>
    <TextField v-if="isLoaded" v-model="draft.caption" label="Caption" :error="errors.caption" stacked />
    <div class="row">
      <slot :move />
      <span class="grow muted small ellipsis" :title="photograph.fileName">{{ photograph.fileName }}</span>
      <IconButton :icon="Download" label="Save the original file" @click="saveOriginal" />
      <IconButton :icon="Trash2" label="Delete photograph" @click="remove" />
    </div>
    <ElDialog
      v-if="isEnlarged"
      model-value
      :title="name"
      width="86vw"
      top="4vh"
      append-to-body
      @close="isEnlarged = false"
    >
      <img class="enlarged" :src="source" :alt="name" />
    </ElDialog>
  </div>
</template>

<style scoped>
.card {
  gap: 6px;
  padding: 8px;
}

.frame {
  height: 220px;
  padding: 0;
  border: 0;
  background: var(--surface-muted);
  cursor: zoom-in;
}

img {
  display: block;
  width: 100%;
  height: 100%;
  object-fit: contain;
}

.enlarged {
  height: 76vh;
}
</style>
