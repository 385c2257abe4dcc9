<script setup lang="ts" generic="Point extends object, Design extends Measured<Point>">
import { computed } from 'vue';
import type { TestAnalysis } from '#app/analysis/result.ts';
import type { FieldErrors } from '#app/errors/parse-input.ts';
import type { EditColumn } from '#app/presentation/paste-rows.ts';
import { counted } from '#app/text/words.ts';
import type { Measured } from '#app/views/air/test-points.ts';
import CheckField from '#renderer/components/fields/CheckField.vue';
import FieldGroup from '#renderer/components/fields/FieldGroup.vue';
import EditTable from '#renderer/components/tables/EditTable.vue';
import type { SpringTest } from './spring-tests.ts';

const { tests, pointsOf } = defineProps<{
  columns: readonly EditColumn<Point>[];
  errors: FieldErrors;
  tests: readonly SpringTest[];
  pointsOf: (analysis: TestAnalysis) => Point[];
}>();
const design = defineModel<Design>({ required: true });

const sources = computed(() =>
  tests.map((test) => ({ ...test, count: pointsOf(test.analysis).length })).filter(({ count }) => count > 0),
);

function use(testId: string, isUsed: boolean | undefined): void {
  const others = (design.value.leftOutTests ?? []).filter((id) => id !== testId);
  design.value = { ...design.value, leftOutTests: isUsed ? others : [...others, testId] };
}

/** Empty, since a made-up point would count in the RMS error. */
const newRow = (): Point => ({}) as Point;
</script>

<template>
  <FieldGroup title="From this spring's tests">
    <p v-if="sources.length === 0" class="muted small">Ring-down and sine runs appear on the curves by themselves.</p>
    <CheckField
      v-for="{ id, title, count, revision } in sources"
      :key="id"
      :label="`${title}: ${counted(count, 'point')}, revision ${revision}`"
      :model-value="!design.leftOutTests?.includes(id)"
      @update:model-value="use(id, $event)"
    />
  </FieldGroup>
  <FieldGroup title="Typed or pasted">
    <EditTable
      :model-value="design.measured"
      noun="point"
      path="measured"
      :columns
      :new-row
      :errors
      @update:model-value="design = { ...design, measured: $event }"
    />
  </FieldGroup>
</template>
