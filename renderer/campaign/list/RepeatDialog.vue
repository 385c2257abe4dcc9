<script setup lang="ts">
import { ElButton, ElDialog } from 'element-plus';
import { computed, ref, watch } from 'vue';
import { useRouter } from 'vue-router';
import { nextSpecimenName } from '#app/campaign/repeat-test.ts';
import { specimenName } from '#app/campaign/test.ts';
import TextField from '#renderer/components/fields/TextField.vue';
import { action } from '#renderer/composables/action.ts';
import { useQuery } from '#renderer/composables/query.ts';
import { call } from '#renderer/host/api.ts';

const { testId } = defineProps<{ testId: string }>();
const emit = defineEmits<{ close: [] }>();

const router = useRouter();
const { data: source } = useQuery('tests.get', () => ({ id: testId }));
const [specimen, title] = [ref<string>(), ref<string>()];

const last = computed(() => source.value && specimenName(source.value));
watch(last, () => (specimen.value ??= nextSpecimenName(last.value)));

const usualTitle = computed(() => {
  const [before, name] = [source.value?.title ?? '', specimen.value?.trim()];
  if (name && last.value && before.endsWith(` ${last.value}`)) return before.slice(0, -last.value.length) + name;
  return `${before}, ${name || 'repeated'}`;
});

const repeat = action(async () => {
  const next = { title: title.value?.trim() || usualTitle.value, specimen: specimen.value ?? '' };
  const { id } = await call('tests.repeat', { id: testId, ...next });
  emit('close');
  await router.push(`/tests/${id}`);
});
</script>

<template>
  <ElDialog
    model-value
    title="Repeat on the next specimen"
    data-help="tests.md#repeat-a-test-on-the-next-specimen"
    width="480"
    append-to-body
    @close="emit('close')"
  >
    <form v-if="source" id="repeat-test" class="stack" @submit.prevent="repeat">
      <TextField v-model="specimen" label="Next specimen" stacked />
      <TextField v-model="title" label="Title of the new test" :placeholder="usualTitle" stacked />
      <p class="muted">
        The new test has the same spring, gauges, calibration, limits and curve. Each run that you import takes the
        set-up and channels of its run in this test.
      </p>
      <p class="muted">Baselines, zeros and accepted doubts belong to this specimen. They are not copied.</p>
    </form>
    <template #footer>
      <ElButton @click="emit('close')">Cancel</ElButton>
      <ElButton type="primary" native-type="submit" form="repeat-test" :disabled="!source">Create test</ElButton>
    </template>
  </ElDialog>
</template>
