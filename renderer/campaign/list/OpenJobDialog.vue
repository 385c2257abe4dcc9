<script setup lang="ts">
import { ElButton, ElDialog } from 'element-plus';
import { ref, shallowRef } from 'vue';
import { useRouter } from 'vue-router';
import type { FileRef } from '#app/api/files.ts';
import { isCancellation, messageOf } from '#app/errors/user-error.ts';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import { pickFiles } from '#renderer/composables/files.ts';
import { runTask } from '#renderer/composables/tasks.ts';

const emit = defineEmits<{ close: [] }>();
const router = useRouter();

const chosen = shallowRef<FileRef[]>([]);
const [missing, fault, busy] = [ref<string[]>([]), ref<string>(), ref(false)];

async function choose(): Promise<void> {
  const picked = await pickFiles({ multiple: true });
  if (picked.length === 0) return;
  const files = [...chosen.value.filter(({ name }) => !picked.some((file) => file.name === name)), ...picked];
  [fault.value, busy.value] = [undefined, true];
  try {
    const opened = await runTask('Opening the job', 'tests.openJob', { files });
    if ('testId' in opened) await router.push(`/tests/${opened.testId}`);
    else [chosen.value, missing.value] = [files, opened.missing];
  } catch (error) {
    [chosen.value, missing.value] = [[], []];
    if (!isCancellation(error)) fault.value = messageOf(error);
  } finally {
    busy.value = false;
  }
}
</script>

<template>
  <ElDialog
    :model-value="true"
    title="Open a job"
    data-help="job-files.md#open-or-save-a-job-in-the-application"
    width="560"
    @close="emit('close')"
  >
    <div class="stack">
      <p>
        A job describes a spring, its gauges and its runs. Choose a job that SpringLab saved (.zip), or a job file
        (.json) together with its data files.
      </p>
      <NoticeBox v-if="missing.length > 0" tone="info" :messages="`The job also needs ${missing.join(', ')}.`" />
      <NoticeBox :messages="fault?.split('\n')" tone="danger" />
    </div>
    <template #footer>
      <ElButton @click="emit('close')">Cancel</ElButton>
      <ElButton type="primary" :loading="busy" @click="choose">
        {{ missing.length > 0 ? 'Choose the data files' : 'Choose files' }}
      </ElButton>
    </template>
  </ElDialog>
</template>
