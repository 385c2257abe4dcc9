<script setup lang="ts">
import { computed } from 'vue';
import { RouterLink } from 'vue-router';
import SelectField from '#renderer/components/fields/SelectField.vue';
import { useQuery } from '#renderer/composables/query.ts';
import { useSession } from './session.ts';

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
      hint="Its gauges are read by their channels’ names, and recordings become its runs. Choosing another clears the zeros."
      stacked
      :options
      :disabled="Boolean(session.live.capture || (session.steps && session.test))"
      :model-value="session.test?.id ?? ''"
      @update:model-value="(id) => session.saveSetup({ testId: id || undefined })"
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
