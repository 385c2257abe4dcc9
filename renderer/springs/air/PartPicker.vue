<script setup lang="ts" generic="Part">
import { X } from '@lucide/vue';
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import type { Origin } from '#app/springs/air/fields.ts';
import { sameContent } from '#app/springs/same-content.ts';
import { springTitle, type Spring } from '#app/springs/spring.ts';
import IconButton from '#renderer/components/IconButton.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import { useQuery } from '#renderer/composables/query.ts';
import { call } from '#renderer/host/api.ts';
import SpringPicker from '#renderer/springs/SpringPicker.vue';

const { origin, part, partOf } = defineProps<{
  label: string;
  types: string[];
  origin: Origin | undefined;
  /** The figures in use. They are a copy, so that a change to another spring never alters this one unseen. */
  part: Part | undefined;
  partOf: (spring: Spring) => Part;
}>();
const emit = defineEmits<{ take: [part: Part, origin: Origin]; clear: [] }>();

const { data: source } = useQuery('springs.get', () => (origin ? { id: origin.springId } : null), {
  tables: ['springs'],
});
const differs = computed(
  () => source.value && source.value.id === origin?.springId && !sameContent(partOf(source.value), part),
);

function take(spring: Spring): void {
  emit('take', partOf(spring), { springId: spring.id, title: springTitle(spring) });
}

async function choose(id: string | undefined): Promise<void> {
  if (id) take(await call('springs.get', { id }));
}
</script>

<template>
  <div class="row picker">
    <SpringPicker class="grow" :label :types stacked :model-value="origin?.springId" @update:model-value="choose" />
    <IconButton v-if="origin" :icon="X" :label="`Unlink ${origin.title}`" @click="emit('clear')" />
  </div>
  <NoticeBox v-if="differs" tone="info" messages="The catalogue has other figures.">
    <ElButton text type="primary" @click="take(source!)">Take them</ElButton>
  </NoticeBox>
</template>

<style scoped>
.picker {
  gap: 2px;
  align-items: end;
}
</style>
