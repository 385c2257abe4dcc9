<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed, ref } from 'vue';
import { useRoute } from 'vue-router';
import { describeGenerated } from '#app/life/life-study.ts';
import { studyResults } from '#app/views/life/study-view.ts';
import EmptyState from '#renderer/components/EmptyState.vue';
import NoticeBox from '#renderer/components/NoticeBox.vue';
import TabBar from '#renderer/components/TabBar.vue';
import { useDocument } from '#renderer/composables/document.ts';
import PlanFields from './PlanFields.vue';
import PlanResults from './PlanResults.vue';
import SpecimenTable from './SpecimenTable.vue';
import StudyResults from './StudyResults.vue';
import StudySettings from './StudySettings.vue';

const { id } = defineProps<{ id: string }>();

const { draft, valid, errors } = useDocument('study', id);
const analysis = computed(() => valid.value && studyResults(valid.value));

const panels = [
  { value: 'specimens', label: 'Specimens' },
  { value: 'settings', label: 'Conditions and required life' },
  { value: 'plan', label: 'Test plan' },
] as const;
const panel = ref<(typeof panels)[number]['value']>(useRoute().query.view === 'plan' ? 'plan' : 'specimens');
</script>

<template>
  <div v-if="analysis" class="grow columns">
    <div class="stack">
      <TabBar v-model="panel" label="Parts of the study" :options="panels" />
      <NoticeBox :messages="describeGenerated(analysis.study)" />
      <SpecimenTable v-if="panel === 'specimens'" v-model="draft" :errors />
      <PlanFields v-else-if="panel === 'plan'" v-model="draft" :errors />
      <StudySettings v-else v-model="draft" :errors />
    </div>
    <PlanResults v-if="panel === 'plan'" :analysis />
    <StudyResults v-else-if="analysis.groups.length > 0" v-model="draft" :analysis :errors />
    <EmptyState
      v-else
      title="No lives yet"
      text="Add specimens, paste them from Excel or import a file. A rig run's life can be saved here from its Fatigue tab."
      ><ElButton @click="panel = 'plan'">Plan a test</ElButton></EmptyState
    >
  </div>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 3fr) minmax(0, 4fr);
  gap: 12px;
}
</style>
