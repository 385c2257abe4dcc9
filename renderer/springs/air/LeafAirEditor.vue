<script setup lang="ts">
import type { LeafAir } from '#app/springs/air/leaf-air/schema.ts';
import { drawLeafAir } from '#app/springs/air/leaf-air/schematic.ts';
import { leafAirType } from '#app/springs/air/spring-types.ts';
import { ridePointsOf } from '#app/springs/air/test-points.ts';
import { leafAirInputs, rideColumns } from '#app/springs/air/inputs.ts';
import { airSpringPart, leafRatePart } from '#app/springs/air/parts.ts';
import FieldGroup from '#renderer/components/fields/FieldGroup.vue';
import DesignFields from '../editor/DesignFields.vue';
import BagFields from './BagFields.vue';
import PartPicker from './PartPicker.vue';
import MeasuredPoints from './MeasuredPoints.vue';
import { useStudyEditor, type EditorProps } from './study-editor.ts';
import StudyLayout from './StudyLayout.vue';

const props = defineProps<EditorProps>();
const design = defineModel<LeafAir>({ required: true });

const { draft, errors, layout, measurements } = useStudyEditor(design, {
  props,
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
          v-bind="leafRatePart"
          :origin="draft.leafOrigin"
          :part="draft.leafRate"
          @take="(leafRate, leafOrigin) => (draft = { ...draft, leafRate, leafOrigin })"
          @clear="draft.leafOrigin = undefined"
        />
        <DesignFields v-model="draft" :inputs="leafAirInputs.leaf" :errors />
      </FieldGroup>
      <FieldGroup title="Air spring">
        <PartPicker
          v-bind="airSpringPart"
          :origin="draft.airOrigin"
          :part="draft.air"
          @take="(air, airOrigin) => (draft = { ...draft, air, airOrigin })"
          @clear="draft.airOrigin = undefined"
        />
        <BagFields v-model="draft.air" :errors path="air" />
      </FieldGroup>
    </template>
    <template #measured><MeasuredPoints v-model="draft" v-bind="measurements" :columns="rideColumns" /></template>
  </StudyLayout>
</template>
