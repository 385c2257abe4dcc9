<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed, watch } from 'vue';
import type { Run } from '#app/campaign/run.ts';
import { specimenName, type Test } from '#app/campaign/test.ts';
import { seriesColour } from '#app/presentation/palette.ts';
import { MOST_COMPARED, type RunKey } from '#app/views/compare/choice.ts';
import type { ComparedRun } from '#app/views/compare/compared-runs.ts';
import IconButton from '#renderer/components/IconButton.vue';
import PanelCard from '#renderer/components/PanelCard.vue';
import CheckField from '#renderer/components/fields/CheckField.vue';
import { useQuery } from '#renderer/composables/query.ts';
import { useTheme } from '#renderer/composables/workspace.ts';
import { call } from '#renderer/host/api.ts';
import { comparableRuns } from './comparisons.ts';

const { tests, compared } = defineProps<{
  /** The open test, and then the others that have been added. */
  tests: readonly Test[];
  compared: readonly ComparedRun[];
}>();
const runs = defineModel<RunKey[]>('runs', { required: true });
const otherTestIds = defineModel<string[]>('otherTestIds', { required: true });

const theme = useTheme();
const { data: listed } = useQuery('tests.list', () => ({}), { tables: ['tests'] });

/** Tests of the same spring come first. */
const offered = computed(() => {
  const own = tests[0]!;
  const others =
    listed.value?.filter(({ id, runs }) => runs > 0 && id !== own.id && !otherTestIds.value.includes(id)) ?? [];
  return others.toSorted((a, b) => Number(b.springId === own.spring?.id) - Number(a.springId === own.spring?.id));
});

const placeOf = (test: Test, run: Run): number =>
  runs.value.findIndex(({ testId, runId }) => testId === test.id && runId === run.id);

/** It begins with what the charts call the test. */
function headingOf(test: Test): string {
  const name = test === tests[0] ? 'This test' : test.title;
  const tag = compared.find((each) => each.test.id === test.id)?.tag ?? specimenName(test);
  return tag && tag !== name ? `${tag}: ${name}` : name;
}

function choose(test: Test, run: Run, isChosen: boolean | undefined): void {
  runs.value = isChosen
    ? [...runs.value, { testId: test.id, runId: run.id }]
    : runs.value.toSpliced(placeOf(test, run), 1);
}

/** With its runs of the same names as those already chosen, as a repeated test has, or else its first. */
async function addTest(event: Event): Promise<void> {
  const select = event.target as HTMLSelectElement;
  const id = select.value;
  select.value = '';
  const candidates = comparableRuns(await call('tests.get', { id }));
  const names = tests.flatMap((test) => test.runs.filter((run) => placeOf(test, run) >= 0).map(({ name }) => name));
  const namesakes = candidates.filter(({ name }) => names.includes(name));
  const added = (namesakes.length > 0 ? namesakes : candidates.slice(0, 1)).map((run) => ({
    testId: id,
    runId: run.id,
  }));
  otherTestIds.value = [...otherTestIds.value, id];
  runs.value = [...runs.value, ...added].slice(0, MOST_COMPARED);
}

function removeTest({ id }: Test): void {
  runs.value = runs.value.filter(({ testId }) => testId !== id);
  otherTestIds.value = otherTestIds.value.filter((other) => other !== id);
}

// A run that has been deleted has no box left to clear.
watch(
  () => tests,
  () => {
    const isDeleted = ({ testId, runId }: RunKey): boolean =>
      tests.find(({ id }) => id === testId)?.runs.every(({ id }) => id !== runId) ??
      listed.value?.every(({ id }) => id !== testId) ??
      false;
    if (runs.value.some(isDeleted)) runs.value = runs.value.filter((key) => !isDeleted(key));
  },
  { immediate: true },
);
</script>

<template>
  <PanelCard title="Runs to compare" :note="`${runs.length} of at most ${MOST_COMPARED}`">
    <div v-for="(test, index) in tests" :key="test.id" class="stack runs" role="group" :aria-label="test.title">
      <div class="row">
        <h3 class="grow ellipsis" :title="test.title">
          {{ headingOf(test) }}
        </h3>
        <IconButton v-if="index > 0" :icon="X" label="Take this test out of the comparison" @click="removeTest(test)" />
      </div>
      <div v-for="run in comparableRuns(test)" :key="run.id" class="row">
        <CheckField
          class="grow"
          :label="run.name"
          :model-value="placeOf(test, run) >= 0"
          :disabled="placeOf(test, run) < 0 && runs.length >= MOST_COMPARED"
          @update:model-value="choose(test, run, $event)"
        />
        <span
          v-if="placeOf(test, run) >= 0"
          class="swatch"
          :style="{ background: seriesColour(placeOf(test, run), theme) }"
        />
      </div>
    </div>
    <select v-if="offered.length > 0" class="control" aria-label="Add another test" @change="addTest">
      <option value="">Add another test or specimen…</option>
      <option v-for="{ id, title, specimen } in offered" :key="id" :value="id">
        {{ [title, specimen].filter(Boolean).join(' · ') }}
      </option>
    </select>
  </PanelCard>
</template>

<style scoped>
.runs {
  gap: 2px;
}

.swatch {
  flex: none;
  width: 18px;
  height: 4px;
  margin-right: 4px;
  border-radius: 2px;
}
</style>
