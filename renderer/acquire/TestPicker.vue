<script setup lang="ts">
import { computed } from 'vue';
import { RouterLink } from 'vue-router';
import type { AcquisitionSetup } from '#app/acquisition/setup.ts';
import SelectField from '#renderer/components/fields/SelectField.vue';
import { usePart } from '#renderer/composables/document.ts';
import { useQuery } from '#renderer/composables/query.ts';
import { useSession } from './session.ts';

const { draft: setup } = usePart<AcquisitionSetup>(() => ['setup']);
const session = useSession();
const tests = useQuery('tests.list', () => ({}), { tables: ['tests'] }).data;
const options = computed(() => [
  { value: '', label: 'None: only record' },
  ...(tests.value ?? []).map(({ id, title }) => ({ value: id, label: title })),
]);
</script>

<template>
  <div class="picker">
    <SelectField
      label="Current test"
      hint="Its gauges are read by their channels’ names, and recordings become its runs. Another test starts without zeros."
      stacked
      :options
      :disabled="Boolean(session.live.capture || (session.steps && session.test))"
      :model-value="tests?.find(({ id }) => id === setup.testId)?.id ?? ''"
      @update:model-value="(id) => (setup.testId = id || undefined)"
    />
    <RouterLink v-if="session.test" class="small" :to="`/tests/${session.test.id}/gauges`">Its gauges</RouterLink>
    <RouterLink v-else class="small" to="/tests">Make a test</RouterLink>
  </div>
</template>

<style scoped>
.picker {
  position: relative;
}

a {
  position: absolute;
  top: 0;
  right: 0;
}
</style>
