<script setup lang="ts">
import { ArrowLeft } from '@lucide/vue';
import { ElButton } from 'element-plus';
import { computed, reactive, ref } from 'vue';
import { RouterLink, useRouter } from 'vue-router';
import type { LifeStudy } from '#app/life/life-study.ts';
import {
  allLives,
  groupPlot,
  groupTable,
  lifeTable,
  livesWith,
  type Trait,
  traitOptions,
  traits,
} from '#app/views/life/all-lives.ts';
import PlotChart from '#renderer/components/charts/PlotChart.vue';
import SelectField from '#renderer/components/fields/SelectField.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import PanelCard from '#renderer/components/PanelCard.vue';
import ResultTable from '#renderer/components/tables/ResultTable.vue';
import { useQuery } from '#renderer/composables/query.ts';
import { useUnits } from '#renderer/composables/workspace.ts';
import { springPath } from '#renderer/springs/spring-actions.ts';

const { studies } = defineProps<{ studies: LifeStudy[] }>();

const MOST_LISTED = 500;
const [router, units] = [useRouter(), useUnits()];
const { data: linked, error } = useQuery('life.specimens', () => undefined, {
  tables: ['life_studies', 'specimens', 'springs'],
});
const all = computed(() => allLives(studies, linked.value ?? [], units.value));
const wanted = reactive<Partial<Record<Trait, string>>>({});
const lives = computed(() => livesWith(all.value, wanted));
const by = ref<Trait>('batch');
const groupings = Object.entries(traits).map(([value, label]) => ({ value: value as Trait, label }));
const note = computed(() => {
  const unlinked = lives.value.filter(({ springId }) => !springId).length;
  const listed = lives.value.length > MOST_LISTED ? ` The first ${MOST_LISTED} are listed.` : '';
  return `${lives.value.length} of ${all.value.length}.${listed}${unlinked > 0 ? ` Not linked to the catalogue: ${unlinked}.` : ''}`;
});
</script>

<template>
  <div class="row" data-help="batches.md">
    <ElButton text @click="router.push('/life')"><ArrowLeft />Studies</ElButton>
    <h1 class="grow">All studies</h1>
    <SelectField v-model="by" label="Group by" :options="groupings" inline />
  </div>
  <div class="filters">
    <SelectField
      v-for="(label, trait) in traits"
      :key="trait"
      v-model="wanted[trait]"
      :label
      :options="traitOptions(all, trait)"
      stacked
    />
  </div>
  <NoticeBox :messages="error" tone="danger" />
  <div v-if="linked" class="grow panels">
    <PanelCard title="Groups" note="Lives are compared only for one part at one level" flush>
      <ResultTable :table="groupTable(lives, by)" />
    </PanelCard>
    <PlotChart :plot="groupPlot(lives, by)" />
    <PanelCard class="lives" title="Lives" :note flush>
      <ResultTable :table="lifeTable(lives.slice(0, MOST_LISTED))">
        <template #Part="{ row, text }">
          <RouterLink v-if="row.springId" :to="springPath(row.springId, 'details')">{{ text }}</RouterLink>
          <template v-else>{{ text }}</template>
        </template>
        <template #Study="{ row, text }"
          ><RouterLink :to="`/life/${encodeURIComponent(row.study.id)}`">{{ text }}</RouterLink></template
        >
      </ResultTable>
    </PanelCard>
  </div>
</template>

<style scoped>
.filters {
  display: grid;
  grid-template-columns: repeat(6, minmax(0, 1fr));
  gap: 10px;
}

.panels {
  display: grid;
  grid-template: minmax(0, 1fr) minmax(0, 1fr) / minmax(0, 3fr) minmax(0, 2fr);
  gap: 10px;
}

.lives {
  grid-column: span 2;
}
</style>
