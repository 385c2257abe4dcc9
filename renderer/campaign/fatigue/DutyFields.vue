<script setup lang="ts">
import { sum } from 'd3-array';
import { computed, reactive } from 'vue';
import type { DynamicRun } from '#app/analysis/result.ts';
import type { Test } from '#app/campaign/test.ts';
import QuantityInput from '#renderer/components/fields/QuantityInput.vue';
import PanelCard from '#renderer/components/PanelCard.vue';
import ColumnHeading from '#renderer/components/tables/ColumnHeading.vue';
import { usePart } from '#renderer/composables/document.ts';
import { useUnits } from '#renderer/composables/workspace.ts';

const { results } = defineProps<{ results: readonly DynamicRun[] }>();
const { draft: test, errors } = usePart<Test>(() => []);

const units = useUnits();
/** By the field's label. */
const unreadable = reactive<Record<string, string | undefined>>({});
const mix = computed(() => test.value.fatigue?.dutyCycle ?? []);

/** A run that was deleted stays listed while it has a share, so that the share can be cleared. */
const rows = computed(() => {
  const runs = test.value.runs.filter(({ kind }) => kind === 'dynamic');
  return [...new Set([...runs.map(({ name }) => name), ...mix.value.map(({ run }) => run)])].map((name) => ({
    name,
    run: runs.find((run) => run.name === name),
    bySpeed: results.find((result) => result.name === name)?.distanceBySpeed,
    share: mix.value.find(({ run }) => run === name)?.share,
  }));
});

function setShare(name: string, share: number | undefined): void {
  const dutyCycle = rows.value
    .map((row) => ({ run: row.name, share: row.name === name ? share : row.share }))
    .filter((part): part is { run: string; share: number } => part.share !== undefined);
  test.value.fatigue!.dutyCycle = dutyCycle.length > 0 ? dutyCycle : undefined;
}

const faults = computed(() =>
  Object.fromEntries(
    rows.value
      .flatMap(({ name }) => [
        [`Distance of ${name}`, errors.value[`runs.${test.value.runs.findIndex((run) => run.name === name)}.distance`]],
        [`Share of ${name}`, errors.value[`fatigue.dutyCycle.${mix.value.findIndex(({ run }) => run === name)}.share`]],
      ])
      .map(([label, reason]) => [label!, unreadable[label!] ?? reason]),
  ),
);

const field = (label: string): object => ({
  optional: true,
  title: faults.value[label],
  'aria-label': label,
  'aria-invalid': Boolean(faults.value[label]),
  onFault: (reason?: string) => (unreadable[label] = reason),
});
</script>

<template>
  <PanelCard
    title="Mix of runs"
    flush
    :note="`Total ${units.formatInput(
      sum(mix, ({ share }) => share),
      'percent',
    )}`"
  >
    <table class="table" aria-label="Mix of runs">
      <thead>
        <tr>
          <th>Run</th>
          <th class="figure" title="Driven in the recording"><ColumnHeading title="Distance" kind="distance" /></th>
          <th class="figure" title="Of the distance in service"><ColumnHeading title="Share" kind="percent" /></th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ name, run, share, bySpeed } in rows" :key="name">
          <td class="name ellipsis" :title="name">{{ name }}</td>
          <td class="entry">
            <QuantityInput
              v-if="run"
              v-bind="field(`Distance of ${name}`)"
              v-model="run.distance"
              kind="distance"
              :placeholder="bySpeed ? units.figure(bySpeed, 'distance') : undefined"
            />
            <span v-else class="danger">No such run</span>
          </td>
          <td class="entry">
            <QuantityInput
              v-bind="field(`Share of ${name}`)"
              :model-value="share"
              kind="percent"
              placeholder="0"
              @update:model-value="setShare(name, $event)"
            />
          </td>
        </tr>
      </tbody>
    </table>
    <template v-for="(reason, label) in faults" :key="label">
      <p v-if="reason" class="fault" role="alert">{{ label }}: {{ reason }}</p>
    </template>
  </PanelCard>
</template>

<style scoped>
.name {
  width: 100%;
  max-width: 0;
}

.table .entry {
  min-width: 84px;
  padding: 2px 6px 2px 0;
}

.fault {
  padding: 4px 10px;
}
</style>
