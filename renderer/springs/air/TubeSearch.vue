<script setup lang="ts">
import { ElButton } from 'element-plus';
import { shallowRef, watch } from 'vue';
import type { DualChamber } from '#app/springs/air/dual-chamber/schema.ts';
import { searchTubes, tubeSearchTitle, type FoundTube } from '#app/views/air/tube-search.ts';
import FieldGroup from '#renderer/components/fields/FieldGroup.vue';
import FigureList from '#renderer/components/FigureList.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import { useUnits } from '#renderer/composables/workspace.ts';
import { plain } from '#renderer/host/plain.ts';

const { design } = defineProps<{ design: DualChamber }>();
const emit = defineEmits<{ use: [tubeDiameter: number] }>();

const units = useUnits();
const best = shallowRef<FoundTube>();
watch(
  () => design,
  () => (best.value = undefined),
);
</script>

<template>
  <FieldGroup :title="tubeSearchTitle(design, units)">
    <ElButton v-if="!best" @click="best = searchTubes(plain(design))">Find the best tube</ElButton>
    <template v-else-if="best.tubeDiameter">
      <FigureList :figures="best.figures" />
      <ElButton type="primary" @click="emit('use', best.tubeDiameter)">Use this diameter</ElButton>
    </template>
    <NoticeBox v-else messages="No tube damps this floor motion. Lower it, or enlarge the bottom chamber." />
  </FieldGroup>
</template>
