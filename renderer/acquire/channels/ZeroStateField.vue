<script setup lang="ts">
import type { AcquisitionSetup } from '#app/acquisition/setup.ts';
import { zeroStateOptions } from '#app/campaign/run.ts';
import SelectField from '#renderer/components/fields/SelectField.vue';
import { usePart } from '#renderer/composables/document.ts';
import { useSession } from '#renderer/acquire/session.ts';

const { draft: setup } = usePart<AcquisitionSetup>(() => ['setup']);
const session = useSession();
</script>

<template>
  <div class="zero-state">
    <SelectField
      v-model="setup.zeroState"
      label="Gauges zeroed on"
      hint="The state of the spring when the gauges read zero. Total stress and a Pass need it. It cannot be changed during a recording."
      :options="zeroStateOptions"
      :disabled="Boolean(session.live.rig ?? session.live.capture)"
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
