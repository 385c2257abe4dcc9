<script setup lang="ts">
import { ElButton, ElDialog } from 'element-plus';
import { computed, nextTick, ref, useTemplateRef } from 'vue';
import { fieldErrors } from '#app/errors/parse-input.ts';
import type { EditColumn } from '#app/presentation/paste-rows.ts';
import { processingSchema } from '#app/signals/processing-schema.ts';
import type { Cut } from '#app/signals/processing.ts';
import type { Period } from '#app/signals/time-base.ts';
import EditTable from '#renderer/components/tables/EditTable.vue';
import { action } from '#renderer/composables/action.ts';
import { goToField } from '#renderer/composables/entry.ts';

const { cuts, added } = defineProps<{
  cuts: readonly Cut[];
  /** One more, which still needs its reason. */
  added: Period | undefined;
  hasTypedDistance: boolean;
}>();
const emit = defineEmits<{ close: []; save: [cuts: Cut[] | undefined] }>();

const columns: EditColumn<Cut>[] = [
  { key: 'start', title: 'From', kind: 'time', width: 90 },
  { key: 'end', title: 'To', kind: 'time', width: 90 },
  { key: 'reason', title: 'Reason', placeholder: 'Such as: a cable was knocked' },
];
const rows = ref<Cut[]>([...cuts, ...(added ? [{ ...added, reason: '' }] : [])]);
const nextCut = (): Cut => ({ reason: '' }) as Cut;

/** A missing reason is marked only once the user tries to save. */
const isTried = ref(false);
const errors = computed(() => (isTried.value ? fieldErrors(processingSchema, { cuts: rows.value }) : {}));
const form = useTemplateRef('form');
const store = action(
  () => emit('save', rows.value.length > 0 ? processingSchema.parse({ cuts: rows.value }).cuts : undefined),
  form,
);

async function save(): Promise<void> {
  isTried.value = true;
  await nextTick();
  await store();
}

const focusReason = (): void =>
  goToField(form.value?.querySelector<HTMLElement>('tbody tr:last-child .cell:nth-child(3) input'));
</script>

<template>
  <ElDialog
    model-value
    title="Parts left out"
    width="620px"
    append-to-body
    :close-on-click-modal="false"
    @opened="focusReason"
    @close="emit('close')"
  >
    <div ref="form" class="stack">
      <p>
        Counting goes on across a cut, and its time and distance are not counted. The report prints each reason.
        <template v-if="hasTypedDistance">The distance of this run is typed, so correct it yourself.</template>
      </p>
      <EditTable v-model="rows" class="surface cuts" noun="cut" path="cuts" :columns :new-row="nextCut" :errors />
    </div>
    <template #footer>
      <ElButton @click="emit('close')">Cancel</ElButton>
      <ElButton type="primary" @click="save">Save</ElButton>
    </template>
  </ElDialog>
</template>

<style scoped>
.cuts {
  max-height: 320px;
}
</style>
