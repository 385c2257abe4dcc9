<script setup lang="ts">
import type { Material } from '#app/materials/material.ts';
import type { LeafAir } from '#app/springs/air/leaf-air/schema.ts';
import { drawLeafAir } from '#app/springs/air/leaf-air/schematic.ts';
import { leafAirType } from '#app/springs/air/spring-types.ts';
import { ridePointsOf } from '#app/springs/air/test-points.ts';
import { leafAirInputs, rideColumns } from '#app/springs/air/inputs.ts';
import { airBagOf, leafRateOf } from '#app/springs/air/parts.ts';
import type { Spring } from '#app/springs/spring.ts';
import FieldGroup from '#renderer/components/fields/FieldGroup.vue';
import DesignFields from '../leaf/DesignFields.vue';
import BagFields from './BagFields.vue';
import PartPicker from './PartPicker.vue';
import MeasuredPoints from './MeasuredPoints.vue';
import { useStudyEditor } from './study-editor.ts';
import StudyLayout from './StudyLayout.vue';

const { spring } = defineProps<{ spring: Spring; material?: Material }>();
const design = defineModel<LeafAir>({ required: true });

const { draft, errors, layout, measurements } = useStudyEditor(design, {
  springId: () => spring.id,
  type: leafAirType,
  draw: drawLeafAir,
  pointsOf: ridePointsOf,
});
</script>

<template>
  <StudyLayout v-bind="layout">
    <template #design>
      <FieldGroup title="Ride"><DesignFields v-model="draft" :inputs="leafAirInputs.ride" :errors /></FieldGroup>
      <FieldGroup title="Leaf">
        <PartPicker
          label="Leaf from the database"
          :types="['leaf-pack', 'taper-leaf']"
          :origin="draft.leafOrigin"
          :part="draft.leafRate"
          :part-of="leafRateOf"
          @take="(leafRate, leafOrigin) => (draft = { ...draft, leafRate, leafOrigin })"
          @clear="draft.leafOrigin = undefined"
        />
        <DesignFields v-model="draft" :inputs="leafAirInputs.leaf" :errors />
      </FieldGroup>
      <FieldGroup title="Air spring">
        <PartPicker
          label="Air spring from the database"
          :types="['air-spring']"
          :origin="draft.airOrigin"
          :part="draft.air"
          :part-of="airBagOf"
          @take="(air, airOrigin) => (draft = { ...draft, air, airOrigin })"
          @clear="draft.airOrigin = undefined"
        />
        <BagFields v-model="draft.air" :errors path="air" />
      </FieldGroup>
    </template>
    <template #measured><MeasuredPoints v-model="draft" v-bind="measurements" :columns="rideColumns" /></template>
  </StudyLayout>
</template>
