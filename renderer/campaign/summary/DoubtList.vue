<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed, ref } from 'vue';
import { type RouteLocationRaw, useRouter } from 'vue-router';
import { type Acceptance, withAcceptances } from '#app/campaign/acceptance.ts';
import type { Test } from '#app/campaign/test.ts';
import { counted } from '#app/text/words.ts';
import type { Doubt, JudgedTest } from '#app/verdict/result.ts';
import { describeSpareAcceptance, type DoubtView, doubtViews } from '#app/views/verdict/doubts.ts';
import CheckField from '#renderer/components/fields/CheckField.vue';
import { useUnits } from '#renderer/composables/workspace.ts';
import AcceptDialog from './AcceptDialog.vue';

const { analysis } = defineProps<{ analysis: JudgedTest }>();
const test = defineModel<Test>({ required: true });
const [router, units] = [useRouter(), useUnits()];

const views = computed(() => doubtViews(test.value, analysis, units.value));
const accepting = ref<DoubtView>();
const isAskingForNotes = ref(false);
const showsNotes = computed(() => isAskingForNotes.value || views.value.doubts.length === 0);
const shown = computed(() => [...views.value.doubts, ...(showsNotes.value ? views.value.notes : [])]);
const spare = computed(() => analysis.verdict.spareAcceptances);

/** The limits are on this tab already. */
const remedies = {
  gauges: { label: 'Open the gauges', tab: 'gauges' },
  run: { label: 'Open the setup', tab: 'runs', view: 'setup' },
  processing: { label: 'Open the processing', tab: 'signals' },
  fatigue: { label: 'Open the fatigue settings', tab: 'fatigue' },
  endurance: { label: 'Open the endurance test', tab: 'fatigue', view: 'endurance' },
  limits: undefined,
};

function remedyOf({ doubt, settings, hasSignal }: DoubtView): (typeof remedies)[keyof typeof remedies] {
  return settings && !doubt.isAccepted && !(hasSignal && settings === 'processing') ? remedies[settings] : undefined;
}

function placeOf({ key, runId, gauge }: DoubtView, { tab, view }: { tab: string; view?: string }): RouteLocationRaw {
  const query = { run: runId, gauge, ...(view ? { view } : { doubt: key }) };
  return { path: `/tests/${test.value.id}/${tab}`, query };
}

function replace(withdrawn: readonly Acceptance[], ...given: Acceptance[]): void {
  test.value = { ...test.value, accepted: withAcceptances(test.value.accepted, withdrawn, ...given) };
  accepting.value = undefined;
}

function accept(
  { code, run, gauge, data, acceptances }: Doubt,
  word: Pick<Acceptance, 'by' | 'reason' | 'date'>,
): void {
  replace(acceptances, { code, run, gauge, ...word, data });
}

const isNote = (view: DoubtView): boolean => views.value.notes.includes(view);
const stateOf = (view: DoubtView): string => (isNote(view) ? 'Note' : view.doubt.isAccepted ? 'Accepted' : 'Doubt');
</script>

<template>
  <section v-if="shown.length + spare.length > 0" class="doubts" aria-label="Doubts">
    <ul>
      <li v-for="view in shown" :key="view.key">
        <span class="badge" :class="{ warning: stateOf(view) === 'Doubt' }">{{ stateOf(view) }}</span>
        <div>
          <p>
            {{ view.seen }} <strong>{{ view.reach }}</strong> <span class="muted">{{ view.remedy }}</span>
          </p>
          <p v-if="view.acceptance" class="muted">{{ view.acceptance }}</p>
          <div class="actions">
            <ElButton v-if="view.hasSignal" size="small" @click="router.push(placeOf(view, { tab: 'signals' }))"
              >Show the signal</ElButton
            >
            <ElButton v-if="remedyOf(view)" size="small" @click="router.push(placeOf(view, remedyOf(view)!))">{{
              remedyOf(view)!.label
            }}</ElButton>
            <ElButton v-if="view.doubt.isAccepted" size="small" @click="replace(view.doubt.acceptances)"
              >Reopen</ElButton
            >
            <ElButton
              v-else-if="!isNote(view) && analysis.verdict.outcome === 'incomplete'"
              size="small"
              @click="accepting = view"
              >{{ view.acceptance ? 'Confirm again…' : 'Accept…' }}</ElButton
            >
          </div>
        </div>
      </li>
      <li v-for="(word, index) in spare" :key="index">
        <span class="badge">Earlier</span>
        <div>
          <p class="muted">{{ describeSpareAcceptance(word) }}</p>
          <div class="actions"><ElButton size="small" @click="replace([word])">Withdraw</ElButton></div>
        </div>
      </li>
    </ul>
    <CheckField
      v-if="views.doubts.length > 0 && views.notes.length > 0"
      v-model="isAskingForNotes"
      class="small"
      :label="`Show ${counted(views.notes.length, 'note')} that can reverse no check`"
    />
    <AcceptDialog
      v-if="accepting"
      :view="accepting"
      :usual-name="test.accepted?.at(-1)?.by"
      @accept="accept(accepting.doubt, $event)"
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
