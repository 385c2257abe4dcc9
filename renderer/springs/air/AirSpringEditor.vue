<script setup lang="ts">
import { airSpringView } from '#app/views/air/air-views.ts';
import { airSpringInputs, rideColumns } from '#app/views/air/inputs.ts';
import FieldGroup from '#renderer/components/fields/FieldGroup.vue';
import DesignFields from '#renderer/springs/editor/DesignFields.vue';
import BagFields from './BagFields.vue';
import MeasuredPoints from './MeasuredPoints.vue';
import { useStudyEditor, type EditorProps } from './study-editor.ts';
import StudyLayout from './StudyLayout.vue';

const props = defineProps<EditorProps>();

const { draft, errors, layout, measurements } = useStudyEditor(props, airSpringView);
</script>

<template>
  <StudyLayout v-bind="layout">
    <template #design>
      <FieldGroup title="In use"><DesignFields v-model="draft" :inputs="airSpringInputs" :errors /></FieldGroup>
      <FieldGroup title="Air spring"><BagFields v-model="draft" :errors /></FieldGroup>
    </template>
    <template #measured><MeasuredPoints v-model="draft" v-bind="measurements" :columns="rideColumns" /></template>
  </StudyLayout>
</template>
