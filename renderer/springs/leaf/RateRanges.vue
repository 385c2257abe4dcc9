<script setup lang="ts">
import { Plus } from '@lucide/vue';
import { ElButton } from 'element-plus';
import type { FieldErrors } from '#app/errors/parse-input.ts';
import type { RateRange } from '#app/springs/installed/schema.ts';
import { rateRangeColumns } from '#app/views/leaf/installed-inputs.ts';
import EditTable from '#renderer/components/tables/EditTable.vue';
import { useUnits } from '#renderer/composables/workspace.ts';

defineProps<{ /** Of what holds the ranges under `rates`. */ errors: FieldErrors }>();
const ranges = defineModel<RateRange[] | undefined>();
const units = useUnits();

function newRange(others: readonly RateRange[]): RateRange {
  const from = others.at(-1)?.to ?? 0;
  return { from, to: 2 * from || units.value.toSi(1000, 'force') };
}
</script>

<template>
  <EditTable
    v-if="ranges"
    class="surface ranges"
    noun="load range"
    path="rates"
    :model-value="ranges"
    :columns="rateRangeColumns"
    :new-row="newRange"
    :errors
    @update:model-value="ranges = $event.length > 0 ? $event : undefined"
  />
  <ElButton
    v-else
    class="add"
    text
    type="primary"
    title="As a drawing gives it: the secant between two loads"
    @click="ranges = [newRange([])]"
    ><Plus />Rate between two loads</ElButton
  >
</template>

<style scoped>
.ranges {
  flex: none;
}

.ranges :deep(th) {
  padding-inline: 4px;
}

.ranges :deep(.hint.muted) {
  display: none;
}

.add {
  align-self: start;
}
</style>
