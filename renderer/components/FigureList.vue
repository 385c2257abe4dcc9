<script setup lang="ts">
import { cellText, type Figure } from '#app/presentation/table.ts';
import { useUnits } from '#renderer/composables/workspace.ts';

defineProps<{
  figures: readonly Figure[];
  /** Large figures side by side, in place of a list. */
  headline?: boolean;
}>();

const units = useUnits();
const unitOf = ({ value, kind }: Figure): string => (kind && Number.isFinite(value) ? units.value.label(kind) : '');
</script>

<template>
  <dl :class="headline ? 'headline' : 'list'">
    <div v-for="figure in figures" :key="figure.label" :title="figure.hint">
      <dt class="muted">{{ figure.label }}</dt>
      <dd>
        <span class="value">{{ cellText(figure.value, figure, units) }}</span>
        {{ ' ' }}
        <span class="unit muted small">{{ unitOf(figure) }}</span>
      </dd>
    </div>
  </dl>
</template>

<style scoped>
.list {
  display: grid;
  grid-template-columns: 1fr auto auto;
  align-content: start;
  column-gap: 5px;
}

.list > div {
  display: grid;
  grid-column: 1 / -1;
  grid-template-columns: subgrid;
  align-items: baseline;
  padding: 3px 0;
}

.list > div + div {
  border-top: 1px solid var(--line);
}

.list dd {
  display: contents;
}

.list .value {
  font-weight: 550;
  text-align: right;
}

.headline {
  display: flex;
  flex-wrap: wrap;
  gap: 6px 26px;
}

.headline dt {
  font-size: 12px;
}

.headline .value {
  font-size: 17px;
  font-weight: 620;
}
</style>
