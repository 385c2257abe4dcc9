<script setup lang="ts">
import { zeroStateOptions } from '#app/campaign/run.ts';
import SelectField from '#renderer/components/fields/SelectField.vue';
import { useSession } from './session.ts';

const session = useSession();
</script>

<template>
  <div class="zero-state">
    <SelectField
      label="Gauges zeroed on"
      hint="The state of the spring when the gauges read zero. Total stress and a Pass need it."
      :options="zeroStateOptions"
      :disabled="Boolean(session.live.rig)"
      :model-value="session.live.rig ? 'free' : session.setup.zeroState"
      @update:model-value="session.saveSetup({ zeroState: $event })"
    />
  </div>
</template>

<style scoped>
.zero-state {
  --field-width: 130px;
  padding: 6px 10px;
  border-bottom: 1px solid var(--line);
}
</style>
