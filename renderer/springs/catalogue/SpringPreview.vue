<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import { useRouter } from 'vue-router';
import type { SpringRow } from '#app/springs/spring-query.ts';
import { springTitle } from '#app/springs/spring.ts';
import FigureList from '#renderer/components/FigureList.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import PanelCard from '#renderer/components/PanelCard.vue';
import { useQuery } from '#renderer/composables/query.ts';
import { springPath } from '#renderer/springs/spring-actions.ts';
import SpringDrawing from './SpringDrawing.vue';

const { row } = defineProps<{ row: SpringRow }>();

const router = useRouter();
const { data, error } = useQuery('springs.compare', () => ({ ids: [row.id] }), { tables: ['springs', 'materials'] });
/** Never the figures of the spring that was selected before. */
const shown = computed(() => data.value?.springs.find(({ spring }) => spring.id === row.id));
const figures = computed(() => data.value?.rows.flatMap(({ cells }) => cells[0]?.figure ?? []) ?? []);
</script>

<template>
  <PanelCard title="Selected" :note="springTitle(row)" tabindex="0">
    <template #actions><ElButton @click="router.push(springPath(row.id))">Open</ElButton></template>
    <NoticeBox :messages="error" tone="danger" />
    <template v-if="shown">
      <SpringDrawing :drawing="shown.drawing" />
      <FigureList :figures />
      <p class="muted notes">{{ shown.spring.notes }}</p>
    </template>
  </PanelCard>
</template>

<style scoped>
.notes {
  overflow-wrap: anywhere;
  white-space: pre-wrap;
}
</style>
