<script setup lang="ts">
import { ArrowLeft } from '@lucide/vue';
import { ElButton } from 'element-plus';
import { computed, ref } from 'vue';
import { RouterLink, useRoute, useRouter } from 'vue-router';
import { cellText } from '#app/presentation/table.ts';
import { springTitle } from '#app/springs/spring.ts';
import type { ComparisonRow } from '#app/views/catalogue/compare-springs.ts';
import CheckField from '#renderer/components/fields/CheckField.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import { useQuery } from '#renderer/composables/query.ts';
import { useUnits } from '#renderer/composables/workspace.ts';
import { springPath } from '#renderer/springs/spring-actions.ts';
import { useCatalogueView } from './catalogue-view.ts';
import SpringDrawing from './SpringDrawing.vue';

const router = useRouter();
const view = useCatalogueView();
const units = useUnits();
/** Those named in the address are the revisions of one spring. */
const revisions = [useRoute().query.id ?? []].flat().map(String);
const ids = revisions.length > 0 ? revisions : [...view.ticked];
if (ids.length < 2) void router.replace('/springs');

const { data, error } = useQuery('springs.compare', () => ({ ids }), {
  tables: ['springs', 'materials'],
  label: 'Comparing the springs',
});
const onlyDifferences = ref(false);
const rows = computed(() => data.value?.rows.filter(({ differs }) => differs || !onlyDifferences.value));

const headingOf = ({ label, cells }: ComparisonRow): string =>
  units.value.heading(label, cells.find(Boolean)?.figure.kind);
const changeText = (change: number): string => (change > 0 ? '+' : '') + units.value.format(change, 'percent', 2);
</script>

<template>
  <header class="row">
    <ElButton v-if="revisions.length > 0" text @click="router.back()"><ArrowLeft />Spring</ElButton>
    <ElButton v-else text @click="router.push('/springs')"><ArrowLeft />Catalogue</ElButton>
    <h1>Side by side</h1>
    <span class="grow muted">Percentages are changes from the first spring. Each drawing has its own scale.</span>
    <CheckField v-model="onlyDifferences" label="Only what differs" />
  </header>
  <NoticeBox :messages="error" tone="danger" />
  <div v-if="data" class="grow scroll surface" role="group" aria-label="Comparison" tabindex="0">
    <table class="table" :style="{ minWidth: `${220 + 350 * data.springs.length}px` }">
      <thead>
        <tr>
          <th class="label">Spring</th>
          <th v-for="{ spring } in data.springs" :key="spring.id" class="figure">
            <RouterLink :to="springPath(spring.id)"
              >{{ springTitle(spring) }}{{ revisions.length > 0 ? `, revision ${spring.revision}` : '' }}</RouterLink
            >
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-if="data.springs.some(({ drawing }) => drawing)">
          <th scope="row" class="label muted">Drawing</th>
          <td v-for="{ spring, drawing } in data.springs" :key="spring.id"><SpringDrawing :drawing /></td>
        </tr>
        <tr v-for="row in rows" :key="row.label">
          <th scope="row" class="label" :class="{ muted: !row.differs }">{{ headingOf(row) }}</th>
          <td v-for="(cell, index) in row.cells" :key="index" class="figure">
            {{ cell ? cellText(cell.figure.value, cell.figure, units) : '–' }}
            <span class="change muted small">{{ cell?.change === undefined ? '' : changeText(cell.change) }}</span>
          </td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
header {
  height: 32px;
}

table {
  table-layout: fixed;
}

.table .label {
  position: sticky;
  left: 0;
  width: 220px;
  white-space: normal;
}

tbody .label {
  background: var(--surface);
  font-weight: 450;
}

.table td.figure {
  white-space: normal;
}

.table thead .figure {
  padding: 7px 76px 7px 8px;
  font-size: 13px;
}

.change {
  display: inline-block;
  width: 64px;
}
</style>
