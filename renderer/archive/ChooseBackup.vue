<script setup lang="ts">
import { FolderOpen, History } from '@lucide/vue';
import { BACKUP_EXTENSION } from '#app/api/archive.ts';
import type { FileRef } from '#app/api/files.ts';
import { localTime } from '#app/text/local-time.ts';
import { pickFiles } from '#renderer/composables/files.ts';
import { useQuery } from '#renderer/composables/query.ts';

const emit = defineEmits<{ choose: [file: FileRef] }>();
const { data: copies } = useQuery('application.databaseCopies', () => undefined);

async function chooseFile(): Promise<void> {
  const [file] = await pickFiles({ extensions: [BACKUP_EXTENSION, 'sqlite'] });
  if (file) emit('choose', file);
}
</script>

<template>
  <div class="stack">
    <div class="surface">
      <button type="button" class="list-row" @click="chooseFile"><FolderOpen />Choose a backup file…</button>
    </div>
    <template v-if="copies?.length">
      <p>Or choose a copy of the database that SpringLab made by itself. The recordings stay as they are.</p>
      <div class="surface scroll copies">
        <button
          v-for="{ file, savedAt } in copies"
          :key="file.token"
          type="button"
          class="list-row"
          @click="emit('choose', file)"
        >
          <History />{{ localTime(savedAt) }}<span class="muted ellipsis grow">{{ file.name }}</span>
        </button>
      </div>
    </template>
  </div>
</template>

<style scoped>
.copies {
  max-height: 190px;
}
</style>
