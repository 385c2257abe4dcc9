<script setup lang="ts">
import type { LifeGroup } from '#app/life/analyse-life.ts';
import type { Column } from '#app/presentation/table.ts';
import DataTable from '#renderer/components/tables/DataTable.vue';

defineProps<{ label: string; columns: Column<LifeGroup>[]; rows: readonly LifeGroup[] }>();

const tones = { pass: 'good', fail: 'danger', undecided: 'warning' };
</script>

<template>
  <DataTable class="surface" :label :columns :rows>
    <template #Verdict="{ row: { verdict }, text }">
      <span v-if="verdict" class="badge" :class="tones[verdict.outcome]" :title="verdict.reason">{{ text }}</span>
      <span v-else />
    </template>
  </DataTable>
</template>
