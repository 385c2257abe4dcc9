<script setup lang="ts">
import { ElButton, ElDialog } from 'element-plus';
import { ref } from 'vue';
import { saveFile } from '#renderer/composables/files.ts';
import { useQuery } from '#renderer/composables/query.ts';
import { call } from '#renderer/host/api.ts';

const emit = defineEmits<{ close: [] }>();

const { data: versions } = useQuery('application.versions', () => undefined);
const licences = ref<string>();

async function saveLog(): Promise<void> {
  await saveFile(await call('application.faultReport'));
}

async function showLicences(): Promise<void> {
  licences.value = await (await fetch('third-party-notices.txt')).text();
}
</script>

<template>
  <ElDialog
    model-value
    title="About SpringLab"
    data-help="installing.md#report-a-fault"
    :width="licences ? 780 : 560"
    append-to-body
    @close="emit('close')"
  >
    <pre v-if="licences" class="scroll surface" role="region" aria-label="Licences" tabindex="0">{{ licences }}</pre>
    <div v-else class="stack">
      <dl>
        <div v-for="(version, name) in versions" :key="name">
          <dt class="muted">{{ name }}</dt>
          <dd>{{ version }}</dd>
        </div>
      </dl>
      <p class="muted">
        To report a fault, save the log and send it with your description. It holds these versions and the error
        messages, which may name files and tests. SpringLab itself sends nothing.
      </p>
    </div>
    <template #footer>
      <ElButton v-if="licences" @click="licences = undefined">Back</ElButton>
      <template v-else>
        <ElButton @click="showLicences">Third-party licences</ElButton>
        <ElButton @click="saveLog">Save the log…</ElButton>
      </template>
      <ElButton type="primary" @click="emit('close')">Done</ElButton>
    </template>
  </ElDialog>
</template>

<style scoped>
dl > div {
  display: grid;
  grid-template-columns: 140px 1fr;
  padding-block: 2px;
  user-select: text;
}

pre {
  height: 55vh;
  margin: 0;
  padding: 10px;
  font-size: 12px;
  white-space: pre-wrap;
}
</style>
