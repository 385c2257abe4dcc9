<script setup lang="ts">
import { ElButton, ElDialog } from 'element-plus';
import { computed, ref, useTemplateRef } from 'vue';
import { type Acceptance, acceptanceSchema } from '#app/campaign/acceptance.ts';
import { fieldErrors } from '#app/errors/parse-input.ts';
import type { DoubtView } from '#app/views/verdict/doubts.ts';
import TextField from '#renderer/components/fields/TextField.vue';
import { focusOnOpen } from '#renderer/composables/focus-on-open.ts';

const { view, usualName } = defineProps<{ view: DoubtView; usualName: string | undefined }>();
const emit = defineEmits<{ accept: [word: Pick<Acceptance, 'by' | 'reason' | 'date'>]; close: [] }>();

const [earlier] = view.doubt.acceptances;
const [by, reason] = [ref(earlier?.by ?? usualName), ref(earlier?.reason)];

const errors = computed(() =>
  fieldErrors(acceptanceSchema, { code: view.doubt.code, by: by.value, reason: reason.value }),
);

const fields = useTemplateRef('fields');
const focus = focusOnOpen(() => fields.value?.querySelector<HTMLElement>(by.value ? 'textarea' : 'input'));

function accept(): void {
  const date = new Date().toLocaleDateString('sv');
  emit('accept', { by: by.value!.trim(), reason: reason.value!.trim(), date });
}
</script>

<template>
  <ElDialog
    model-value
    title="Accept this doubt"
    width="520px"
    append-to-body
    data-help="verdict.md#working-through-the-doubts"
    @open-auto-focus="focus"
    @close="emit('close')"
  >
    <div ref="fields" class="stack fields">
      <p>{{ view.seen }} {{ view.reach }}</p>
      <TextField v-model="by" label="Your name" :error="by && errors.by" />
      <TextField v-model="reason" label="Reason" :lines="3" :error="reason && errors.reason" />
      <p class="muted small">
        The report prints both. The doubt opens again with new data, or if it reaches further beyond a limit.
      </p>
    </div>
    <template #footer>
      <ElButton @click="emit('close')">Cancel</ElButton>
      <ElButton type="primary" :disabled="Object.keys(errors).length > 0" @click="accept">Accept</ElButton>
    </template>
  </ElDialog>
</template>

<style scoped>
.fields {
  --field-width: 380px;
}
</style>
