<script setup lang="ts">
import { airSpringPart, leafRatePart } from '#app/springs/air/parts.ts';
import { leafAirView } from '#app/views/air/air-views.ts';
import { leafAirInputs, rideColumns } from '#app/views/air/inputs.ts';
import FieldGroup from '#renderer/components/fields/FieldGroup.vue';
import DesignFields from '#renderer/springs/editor/DesignFields.vue';
import BagFields from './BagFields.vue';
import MeasuredPoints from './MeasuredPoints.vue';
import PartPicker from './PartPicker.vue';
import { useStudyEditor, type EditorProps } from './study-editor.ts';
import StudyLayout from './StudyLayout.vue';

const props = defineProps<EditorProps>();

const { draft, errors, layout, measurements } = useStudyEditor(props, leafAirView);
</script>

<template>
  <StudyLayout v-bind="layout">
    <template #design>
      <FieldGroup title="Ride"><DesignFields v-model="draft" :inputs="leafAirInputs.ride" :errors /></FieldGroup>
      <FieldGroup title="Leaf">
        <PartPicker
          v-bind="leafRatePart"
          :origin="draft.leafOrigin"
          :part="{ leafRate: draft.leafRate, leaf: draft.leaf }"
          @take="(part, leafOrigin) => (draft = { ...draft, ...part, leafOrigin })"
          @clear="draft = { ...draft, leaf: undefined, leafOrigin: undefined }"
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
