<script setup lang="ts">
import { computed, onMounted, useTemplateRef } from 'vue';
import type { TablePreview } from '#app/import/file-summary.ts';
import type { ReadOptions } from '#app/import/read-options.ts';
import type { ColumnRole } from '#app/import/table/layout.ts';

const { table, readAs } = defineProps<{ table: TablePreview; readAs: ReadOptions }>();

const ROLE_NAMES: Record<ColumnRole, string> = {
  channel: 'Channel',
  time: 'Time',
  ignored: 'Not read',
  spare: 'Empty',
};
const ROWS_ABOVE = 2;

const frame = useTemplateRef('frame');
const roles = computed(() => {
  const width = Math.max(...table.rows.map(({ cells }) => cells.length));
  return Array.from({ length: width }, (_, column) => table.columns[column]?.role);
});

function partOf(line: number): 'Names' | 'Units' | 'Skipped' | undefined {
  if (line === readAs.nameLine) return 'Names';
  if (line === readAs.unitLine) return 'Units';
  return line < (readAs.dataLine ?? 1) ? 'Skipped' : undefined;
}

onMounted(() => {
  const first = frame.value!.querySelector<HTMLElement>('tbody tr:not(.Skipped)');
  if (first) frame.value!.scrollTop = first.offsetTop - (ROWS_ABOVE + 1) * first.offsetHeight;
});
</script>

<template>
  <div ref="frame" class="scroll" role="group" aria-label="The top of the table" tabindex="0">
    <table class="table">
      <thead>
        <tr>
          <th>Line</th>
          <th v-for="(role, column) in roles" :key="column" class="figure">{{ ROLE_NAMES[role ?? 'ignored'] }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ line, cells } in table.rows" :key="line" :class="partOf(line)">
          <th scope="row" class="muted">
            {{ line }} <span v-if="partOf(line)" class="badge">{{ partOf(line) }}</span>
          </th>
          <td
            v-for="(role, column) in roles"
            :key="column"
            class="figure ellipsis"
            :class="{ muted: role === 'ignored' }"
            :title="cells[column]"
          >
            {{ cells[column] }}
          </td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
td {
  max-width: 200px;
}

tbody th {
  width: 100px;
  font-weight: 400;
}

.Names,
.Units {
  background: var(--accent-soft);
}

.Names td {
  font-weight: 600;
}

.Skipped td {
  color: var(--text-muted);
  font-style: italic;
}
</style>
