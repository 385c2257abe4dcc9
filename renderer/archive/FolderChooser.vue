<script setup lang="ts">
import { CornerLeftUp, Database, Folder, HardDrive } from '@lucide/vue';
import { refDebounced } from '@vueuse/core';
import { ElButton } from 'element-plus';
import { shallowRef, watch } from 'vue';
import type { FolderListing } from '#app/api/application.ts';
import { useQuery } from '#renderer/composables/query.ts';
import { host } from '#renderer/host/api.ts';

/** Windows may take seconds to find that half a server's name is none. */
const TYPING_MS = 300;

defineSlots<{ /** Says what will happen with the folder. */ default(props: { listing: FolderListing }): unknown }>();
const folder = defineModel<string>({ required: true });

const typed = refDebounced(folder, TYPING_MS);
const asked = shallowRef(folder.value);
watch(typed, (path) => (asked.value = path));
const { data: listing, error } = useQuery('application.listFolder', () =>
  asked.value.trim() ? { folder: asked.value } : null,
);
/** They stay while a path is half typed. */
const places = shallowRef<string[]>([]);
watch(listing, (found) => found && (places.value = found.places));

function go(path: string | undefined): void {
  if (path) folder.value = asked.value = path;
}

async function browse(): Promise<void> {
  go(await host.pickFolder?.(listing.value?.path ?? ''));
}
</script>

<template>
  <div class="stack">
    <label class="row">
      Folder
      <input v-model="folder" class="control grow" autocomplete="off" spellcheck="false" />
      <ElButton v-if="host.pickFolder" @click="browse">Browse…</ElButton>
    </label>
    <div class="lists surface">
      <div class="scroll" role="group" aria-label="Disks">
        <button v-for="place in places" :key="place" type="button" class="list-row" :title="place" @click="go(place)">
          <HardDrive /><span class="ellipsis">{{ place }}</span>
        </button>
      </div>
      <div class="scroll" role="group" aria-label="Folders">
        <button v-if="listing?.parent" type="button" class="list-row" @click="go(listing.parent)">
          <CornerLeftUp />Up one folder
        </button>
        <button v-for="each in listing?.folders" :key="each.path" type="button" class="list-row" @click="go(each.path)">
          <component :is="each.isWorkspace ? Database : Folder" /><span class="ellipsis">{{ each.name }}</span>
          <span v-if="each.isWorkspace" class="badge">Workspace</span>
        </button>
      </div>
    </div>
    <p class="outcome" :class="error ? 'danger' : 'muted'" role="status">
      <template v-if="error">{{ error }}</template>
      <slot v-else-if="listing" :listing />
    </p>
  </div>
</template>

<style scoped>
.lists {
  display: grid;
  grid-template: 170px / 170px minmax(0, 1fr);
}

.lists > :first-child {
  border-right: 1px solid var(--line);
}

.outcome {
  min-height: 1.4em;
  overflow-wrap: anywhere;
}
</style>
