<script setup lang="ts">
import { ref } from 'vue';
import type { FieldErrors } from '#app/errors/parse-input.ts';
import type { Material } from '#app/materials/material.ts';
import type { Frame } from '#app/springs/installed/study-installed.ts';
import type { Leaf, LeafPack } from '#app/springs/leaf/schema.ts';
import { leafPackType } from '#app/springs/leaf/spring-types.ts';
import { packMethodNames, packMethods } from '#app/springs/leaf/terms.ts';
import {
  ALONG_THE_LEAF,
  holeAndEyeInputs,
  leafSizeColumns,
  leafTaperColumns,
  packInputs,
  steelInputs,
} from '#app/views/leaf/inputs.ts';
import { packMethodNotes } from '#app/views/leaf/pack-views.ts';
import FieldGroup from '#renderer/components/fields/FieldGroup.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import TabBar from '#renderer/components/TabBar.vue';
import EditTable from '#renderer/components/tables/EditTable.vue';
import DesignFields from '#renderer/springs/editor/DesignFields.vue';
import FreeShapeFields from './FreeShapeFields.vue';
import MaterialHint from './MaterialHint.vue';

defineProps<{ valid: LeafPack; free?: Frame; errors: FieldErrors; loadShown: number; material?: Material }>();
const pack = defineModel<LeafPack>({ required: true });

const methods = packMethods.map((value) => ({ value, label: packMethodNames[value] }));
const columnSets = [
  { value: 'size', label: 'Size and radius' },
  { value: 'taper', label: 'Taper' },
];
const columnSet = ref('size');

/** A copy of the last leaf, which is always valid under it. */
const newLeaf = (leaves: readonly Leaf[]): Leaf => ({ ...(leaves.at(-1) ?? leafPackType.startingDesign.leaves[0]!) });
</script>

<template>
  <FieldGroup title="Pack">
    <SelectField v-model="pack.method" label="Method" :options="methods" :hint="packMethodNotes[pack.method]" />
    <DesignFields v-model="pack" :inputs="packInputs(loadShown)" :errors />
  </FieldGroup>
  <div class="row">
    <h3 class="grow small">Leaves, from the main leaf down</h3>
    <TabBar v-model="columnSet" segmented label="Columns of the leaves" :options="columnSets" />
  </div>
  <EditTable
    :key="columnSet"
    v-model="pack.leaves"
    class="leaves"
    noun="leaf"
    numbered
    path="leaves"
    :columns="columnSet === 'size' ? leafSizeColumns : leafTaperColumns"
    :new-row="newLeaf"
    :errors
  />
  <p class="muted small">{{ ALONG_THE_LEAF }}</p>
  <FieldGroup v-if="!pack.cantilever" title="Or from the customer's sheet">
    <FreeShapeFields v-model="pack.leaves" :pack="valid" :shape="free?.figures" />
  </FieldGroup>
  <FieldGroup title="Steel">
    <DesignFields v-model="pack" :inputs="steelInputs(material)" :errors />
    <MaterialHint v-model="pack.modulus" :material />
  </FieldGroup>
  <FieldGroup title="Centre hole and eyes">
    <DesignFields v-model="pack" :inputs="holeAndEyeInputs" :errors />
  </FieldGroup>
</template>

<style scoped>
.leaves {
  margin: -4px -10px -6px;
  border-top: 1px solid var(--line);
}
</style>
