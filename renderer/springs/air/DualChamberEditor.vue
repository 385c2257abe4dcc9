<script setup lang="ts">
import { computed } from 'vue';
import { withPistonArea } from '#app/springs/air/edits.ts';
import { dualChamberView } from '#app/views/air/air-views.ts';
import { dualChamberInputs as inputs, stiffnessColumns } from '#app/views/air/inputs.ts';
import FieldGroup from '#renderer/components/fields/FieldGroup.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import DesignFields from '#renderer/springs/editor/DesignFields.vue';
import AmplitudeList from './AmplitudeList.vue';
import DiaphragmPage from './DiaphragmPage.vue';
import MeasuredPoints from './MeasuredPoints.vue';
import { useStudyEditor, type EditorProps } from './study-editor.ts';
import StudyLayout from './StudyLayout.vue';
import TubeSearch from './TubeSearch.vue';

const props = defineProps<EditorProps>();

const { draft, valid, errors, layout, measurements } = useStudyEditor(props, dualChamberView);

const pistonSources = [
  { value: false, label: 'Its area' },
  { value: true, label: 'Two radii' },
];
const flowOptions = [
  { value: 'amplitude-dependent', label: 'By amplitude' },
  { value: 'laminar', label: 'Always laminar' },
] as const;

const hasRadii = computed({
  get: () => draft.value.pistonArea === undefined,
  set(isByRadii) {
    const { pistonArea, pistonRadius, rollRadius, ...rest } = draft.value;
    draft.value = isByRadii ? rest : withPistonArea(rest, valid.value);
  },
});
</script>

<template>
  <StudyLayout v-bind="layout">
    <template #design>
      <FieldGroup title="Air and piston">
        <DesignFields v-model="draft" :inputs="inputs.air" :errors />
        <SelectField v-model="hasRadii" label="Piston given by" :options="pistonSources" />
        <DesignFields v-model="draft" :inputs="hasRadii ? inputs.pistonRadii : inputs.pistonArea" :errors />
      </FieldGroup>
      <FieldGroup title="Capillary tube">
        <DesignFields v-model="draft" :inputs="inputs.tube" :errors />
        <SelectField v-model="draft.flow" label="Flow model" :options="flowOptions" />
      </FieldGroup>
      <FieldGroup title="Motion">
        <DesignFields v-model="draft" :inputs="[...inputs.motion, ...inputs.isolation]" :errors />
      </FieldGroup>
      <AmplitudeList v-model="draft.curveAmplitudes" :errors />
    </template>
    <template #diaphragm>
      <DiaphragmPage v-model="draft" :design="valid" :errors :tests="measurements.tests" />
    </template>
    <template #measured><MeasuredPoints v-model="draft" v-bind="measurements" :columns="stiffnessColumns" /></template>
    <template #results><TubeSearch :design="valid" @use="draft.tubeDiameter = $event" /></template>
  </StudyLayout>
</template>
