<script setup lang="ts">
import { Download } from '@lucide/vue';
import { ElButton } from 'element-plus';
import { computed, ref } from 'vue';
import { drawDimensioned } from '#app/drawing/pack/dimensions.ts';
import { profilesDxf } from '#app/drawing/pack/profiles.ts';
import type { Frame } from '#app/springs/installed/study-installed.ts';
import type { LeafPack } from '#app/springs/leaf/schema.ts';
import { blankNote, blankTable, thicknessTable } from '#app/views/leaf/blank-views.ts';
import PanelCard from '#renderer/components/PanelCard.vue';
import DataTable from '#renderer/components/tables/DataTable.vue';
import { action } from '#renderer/composables/action.ts';
import { saveContent } from '#renderer/composables/files.ts';
import { useUnits } from '#renderer/composables/workspace.ts';
import ScaleDrawing from './ScaleDrawing.vue';

const { pack, name } = defineProps<{ pack: LeafPack; free?: Frame; name: string }>();

const units = useUnits();
const picked = ref<string | undefined>('1');
const blanks = computed(() => blankTable(pack));
const thicknesses = computed(() =>
  thicknessTable(pack, Math.min(Number(picked.value), pack.leaves.length) - 1, units.value),
);

const exportProfiles = action(() => saveContent(`${name} profiles.dxf`, profilesDxf(pack, units.value)));
</script>

<template>
  <ScaleDrawing
    v-if="free"
    class="grow"
    label="The pack with its dimensions"
    :draw="drawDimensioned"
    :data="{ pack, free }"
  />
  <div class="tables">
    <PanelCard :title="blanks.title" :note="blankNote(pack)" flush>
      <template #actions>
        <ElButton @click="exportProfiles"><Download />Save profiles as DXF</ElButton>
      </template>
      <DataTable
        v-model:selected="picked"
        :label="blanks.title"
        :columns="blanks.columns"
        :rows="blanks.rows"
        :row-key="({ leaf }) => String(leaf)"
        unsortable
      />
    </PanelCard>
    <PanelCard :title="thicknesses.title" flush>
      <DataTable :label="thicknesses.title" :columns="thicknesses.columns" :rows="thicknesses.rows" unsortable />
    </PanelCard>
  </div>
</template>

<style scoped>
.tables {
  display: grid;
  flex: 0.7 1 0;
  grid-template: minmax(0, 1fr) / minmax(0, 3fr) minmax(0, 2fr);
  gap: 10px;
  min-height: 0;
}
</style>
