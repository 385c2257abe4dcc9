<script setup lang="ts">
import { computed } from 'vue';
import type { AirBag } from '#app/springs/air/air-spring/schema.ts';
import { withoutAir, withoutLeaf } from '#app/springs/air/edits.ts';
import type { Origin } from '#app/springs/air/fields.ts';
import { airSpringPart, taperLeafPart } from '#app/springs/air/parts.ts';
import type { TaperLeaf } from '#app/springs/leaf/schema.ts';
import { trailingArmView } from '#app/views/air/air-views.ts';
import { rideColumns, trailingArmInputs } from '#app/views/air/inputs.ts';
import FieldGroup from '#renderer/components/fields/FieldGroup.vue';
import DesignFields from '#renderer/springs/editor/DesignFields.vue';
import BagFields from './BagFields.vue';
import MeasuredPoints from './MeasuredPoints.vue';
import PartPicker from './PartPicker.vue';
import { useStudyEditor, type EditorProps } from './study-editor.ts';
import StudyLayout from './StudyLayout.vue';

const props = defineProps<EditorProps>();

const { draft, valid, errors, layout, measurements } = useStudyEditor(props, trailingArmView);
const inputs = computed(() => trailingArmInputs(draft.value));

function takeLeaf(leaf: TaperLeaf, leafOrigin: Origin): void {
  const { leafRate, leafWidth, leafThickness, eyeThickness, ...rest } = draft.value;
  draft.value = { ...rest, leaf, leafOrigin };
}

function takeAir(air: AirBag, airOrigin: Origin): void {
  draft.value = { ...draft.value, airRate: undefined, air, airOrigin };
}
</script>

<template>
  <StudyLayout v-bind="layout">
    <template #design>
      <FieldGroup title="Arm"><DesignFields v-model="draft" :inputs="inputs.arm" :errors /></FieldGroup>
      <FieldGroup title="Half taper leaf">
        <PartPicker
          v-bind="taperLeafPart"
          :origin="draft.leafOrigin"
          :part="draft.leaf"
          @take="takeLeaf"
          @clear="draft = withoutLeaf(draft, valid)"
        />
        <DesignFields v-model="draft" :inputs="inputs.leaf" :errors />
      </FieldGroup>
      <FieldGroup title="Air spring">
        <PartPicker
          v-bind="airSpringPart"
          :origin="draft.airOrigin"
          :part="draft.air"
          @take="takeAir"
          @clear="draft = withoutAir(draft, valid)"
        />
        <DesignFields v-model="draft" :inputs="inputs.air" :errors />
        <BagFields v-if="draft.air" v-model="draft.air" :errors path="air" />
      </FieldGroup>
      <FieldGroup title="Roll"><DesignFields v-model="draft" :inputs="inputs.roll" :errors /></FieldGroup>
      <FieldGroup title="Eye under braking"><DesignFields v-model="draft" :inputs="inputs.eye" :errors /></FieldGroup>
    </template>
    <template #measured><MeasuredPoints v-model="draft" v-bind="measurements" :columns="rideColumns" /></template>
  </StudyLayout>
</template>
