<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed, shallowRef, watch } from 'vue';
import { findBestTube, floorAmplitudeOf, type BestTube } from '#app/springs/air/dual-chamber/isolation.ts';
import type { DualChamber } from '#app/springs/air/dual-chamber/schema.ts';
import { figuresOf } from '#app/springs/air/study.ts';
import FieldGroup from '#renderer/components/fields/FieldGroup.vue';
import FigureList from '#renderer/components/FigureList.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import { useUnits } from '#renderer/composables/workspace.ts';
import { plain } from '#renderer/host/plain.ts';

const { design } = defineProps<{ design: DualChamber }>();
const emit = defineEmits<{ use: [tubeDiameter: number] }>();

const units = useUnits();
const best = shallowRef<BestTube>();
watch(
  () => design,
  () => (best.value = undefined),
);

const figures = computed(() =>
  figuresOf([
    ['Best tube diameter', 'length', best.value?.tubeDiameter],
    ['Its peak transmissibility', 'number', best.value?.resonance.transmissibility],
  ]),
);
</script>

<template>
  <FieldGroup :title="`Lowest peak for a floor moving ${units.formatInput(floorAmplitudeOf(design), 'microLength')}`">
    <ElButton v-if="!best" @click="best = findBestTube(plain(design))">Find the best tube</ElButton>
    <template v-else-if="best.resonance.isBounded">
      <FigureList :figures />
      <ElButton type="primary" @click="emit('use', Number(best.tubeDiameter.toPrecision(4)))"
        >Use this diameter</ElButton
      >
    </template>
    <NoticeBox v-else messages="No tube damps this floor motion. Lower it, or enlarge the bottom chamber." />
  </FieldGroup>
</template>
