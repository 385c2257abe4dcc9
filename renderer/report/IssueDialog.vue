<script setup lang="ts">
import { ElButton, ElDialog } from 'element-plus';
import { computed, ref, watch } from 'vue';
import { isCancellation, messageOf } from '#app/errors/user-error.ts';
import { isSameNumber, reportNumberSchema } from '#app/attachments/issued-report.ts';
import type { ReportOptions } from '#app/report/options.ts';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import TextField from '#renderer/components/fields/TextField.vue';
import { action } from '#renderer/composables/action.ts';
import { saveFile } from '#renderer/composables/files.ts';
import { useQuery } from '#renderer/composables/query.ts';
import { runTask } from '#renderer/composables/tasks.ts';

const { testId, options } = defineProps<{ testId: string; options: ReportOptions; title?: string }>();
const emit = defineEmits<{ issued: []; close: [] }>();

const { data: earlier } = useQuery('report.issued', () => ({ testId }));
const { data: unused } = useQuery('report.nextNumber', () => undefined);
const [typed, reason, failure, isBusy] = [ref<string>(), ref<string>(), ref<string>(), ref(false)];

const number = computed(() => typed.value ?? (earlier.value && (earlier.value[0]?.number ?? unused.value)));
const fault = computed(() => reportNumberSchema.safeParse(number.value ?? '').error?.issues[0]?.message);
const replaced = computed(() =>
  earlier.value?.find((report) => isSameNumber(report.number, number.value?.trim() ?? '')),
);
const by = ref<string>();
const isComplete = computed(() => !fault.value && by.value?.trim() && (!replaced.value || reason.value?.trim()));

watch([typed, reason, by], () => (failure.value = undefined));

const issue = action(async () => {
  isBusy.value = true;
  const request = { ...options, testId, number: number.value!, by: by.value!, reason: replaced.value && reason.value };
  const outcome = await runTask('Issuing the report', 'report.issue', request).catch((error: unknown) => {
    if (!isCancellation(error)) failure.value = messageOf(error);
  });
  isBusy.value = false;
  if (!outcome) return;
  emit('issued');
  emit('close');
  await saveFile(outcome.file);
});
</script>

<template>
  <ElDialog
    model-value
    :title="title ?? `Issue the ${options.length} report`"
    width="500"
    append-to-body
    @close="emit('close')"
  >
    <div class="stack fields" data-help="reports.md">
      <p>
        The report gets this number, a revision and today’s date. SpringLab keeps the file. It cannot be changed later.
      </p>
      <TextField
        :model-value="number"
        label="Report number"
        :error="typed === undefined ? undefined : fault"
        @update:model-value="typed = $event"
      />
      <TextField v-model="by" label="Issued by" placeholder="Your name" />
      <template v-if="replaced">
        <TextField v-model="reason" label="Reason for the revision" placeholder="What has changed, and why" />
        <p class="muted small">
          This replaces revision {{ replaced.revision }} of {{ replaced.date }}, which is kept too.
        </p>
      </template>
      <slot />
      <NoticeBox :messages="failure" tone="danger" />
    </div>
    <template #footer>
      <ElButton @click="emit('close')">Cancel</ElButton>
      <ElButton type="primary" :disabled="!isComplete" :loading="isBusy" @click="issue">Issue</ElButton>
    </template>
  </ElDialog>
</template>

<style scoped>
.fields {
  --field-width: 290px;
}
</style>
