<script setup lang="ts">
import { ElButton, ElDialog } from 'element-plus';
import { computed } from 'vue';
import { usualPlaces } from '#app/views/life/fracture-places.ts';
import TextField from '#renderer/components/fields/TextField.vue';
import { action } from '#renderer/composables/action.ts';
import { useDocument } from '#renderer/composables/document.ts';

const emit = defineEmits<{ close: [] }>();
const { draft: settings, errors } = useDocument('settings');
const text = computed({
  get: () => settings.value.fracturePlaces?.join('\n'),
  set: (typed = '') => (settings.value.fracturePlaces = typed.split('\n').flatMap((line) => line.trim() || [])),
});
const close = action(() => emit('close'));
</script>

<template>
  <ElDialog model-value title="Places of fracture" width="460" append-to-body :before-close="close">
    <div class="stack" data-help="batches.md">
      <p>Every study offers these: {{ usualPlaces.join(', ') }}.</p>
      <TextField
        v-model="text"
        label="The lab’s own, one on each line"
        :lines="7"
        :error="Object.values(errors)[0]"
        stacked
        lazy
      />
    </div>
    <template #footer><ElButton type="primary" @click="close">Done</ElButton></template>
  </ElDialog>
</template>
