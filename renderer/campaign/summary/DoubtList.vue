<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed, ref } from 'vue';
import { type RouteLocationRaw, useRouter } from 'vue-router';
import { counted } from '#app/text/words.ts';
import type { Doubt, TestAnalysis } from '#app/analysis/result.ts';
import { withAcceptance } from '#app/campaign/acceptance.ts';
import type { Test } from '#app/campaign/test.ts';
import { type DoubtView, doubtViews } from '#app/views/summary/doubts.ts';
import CheckField from '#renderer/components/fields/CheckField.vue';
import { useUnits } from '#renderer/composables/workspace.ts';
import AcceptDialog from './AcceptDialog.vue';

const { analysis } = defineProps<{ analysis: TestAnalysis }>();
const test = defineModel<Test>({ required: true });
const [router, units] = [useRouter(), useUnits()];

const views = computed(() => doubtViews(analysis, units.value));
const accepting = ref<DoubtView>();
const showsNotes = ref(false);
const shown = computed(() => [
  ...views.value.doubts,
  ...(showsNotes.value || views.value.doubts.length === 0 ? views.value.notes : []),
]);

/** The limits are on this tab already. */
const remedies = {
  gauges: { label: 'Open the gauges', tab: 'gauges' },
  run: { label: 'Open the setup', tab: 'runs' },
  processing: { label: 'Open the processing', tab: 'signals' },
  fatigue: { label: 'Open the fatigue settings', tab: 'fatigue' },
  limits: undefined,
};

function remedyOf({ doubt: { settings, accepted }, signal }: DoubtView): (typeof remedies)[keyof typeof remedies] {
  return settings && !accepted && !(signal && settings === 'processing') ? remedies[settings] : undefined;
}

function placeOf({ doubt, key, signal }: DoubtView, tab: string): RouteLocationRaw {
  const run = test.value.runs.find(({ name }) => name === doubt.run)?.id;
  const query = { run, gauge: signal?.gauge ?? doubt.gauge, ...(tab === 'runs' ? { view: 'setup' } : { doubt: key }) };
  return { path: `/tests/${test.value.id}/${tab}`, query };
}

function settle(doubt: Doubt, accepted?: Doubt['accepted']): void {
  test.value = { ...test.value, accepted: withAcceptance(test.value.accepted, doubt, accepted ?? undefined) };
  accepting.value = undefined;
}

const isNote = (view: DoubtView): boolean => views.value.notes.includes(view);
const stateOf = (view: DoubtView): string => (isNote(view) ? 'Note' : view.doubt.accepted ? 'Accepted' : 'Doubt');
</script>

<template>
  <section v-if="shown.length > 0" class="doubts" aria-label="Doubts">
    <ul>
      <li v-for="view in shown" :key="view.key">
        <span class="badge" :class="{ warning: stateOf(view) === 'Doubt' }">{{ stateOf(view) }}</span>
        <div>
          <p>
            {{ view.doubt.seen }} <strong>{{ view.reach }}</strong> <span class="muted">{{ view.closing }}</span>
          </p>
          <div class="actions">
            <ElButton v-if="view.signal" size="small" @click="router.push(placeOf(view, 'signals'))"
              >Show the signal</ElButton
            >
            <ElButton v-if="remedyOf(view)" size="small" @click="router.push(placeOf(view, remedyOf(view)!.tab))">{{
              remedyOf(view)!.label
            }}</ElButton>
            <ElButton v-if="view.doubt.accepted" size="small" @click="settle(view.doubt)">Reopen</ElButton>
            <ElButton
              v-else-if="!isNote(view) && analysis.verdict.outcome === 'incomplete'"
              size="small"
              @click="accepting = view"
              >Accept…</ElButton
            >
          </div>
        </div>
      </li>
    </ul>
    <CheckField
      v-if="views.doubts.length > 0 && views.notes.length > 0"
      v-model="showsNotes"
      class="small"
      :label="`Show ${counted(views.notes.length, 'note')} that can reverse no check`"
    />
    <AcceptDialog
      v-if="accepting"
      :view="accepting"
      :usual-name="test.accepted?.at(-1)?.by"
      @accept="settle(accepting.doubt, $event)"
      @close="accepting = undefined"
    />
  </section>
</template>

<style scoped>
.doubts {
  flex: none;
}

ul {
  margin: 0 0 4px;
  padding: 0;
  list-style: none;
}

li {
  display: grid;
  grid-template-columns: 68px minmax(0, 1fr);
  gap: 6px;
  align-items: start;
  justify-items: start;
  padding: 6px 0;
  border-bottom: 1px solid var(--line);
  overflow-wrap: anywhere;
}

strong {
  font-weight: 600;
}

.actions {
  display: flex;
  gap: 6px;
  margin-top: 4px;
}

.actions > * {
  margin: 0;
}
</style>
