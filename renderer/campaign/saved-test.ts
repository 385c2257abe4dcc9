import { computed, shallowRef, watch, type Ref, type WritableComputedRef } from 'vue';
import { testSchema, type Test } from '#app/campaign/test.ts';
import { parseInput } from '#app/errors/parse-input.ts';
import { changedParts } from '#app/presentation/edit-history.ts';
import { showError } from '#renderer/composables/notices.ts';
import { useQuery } from '#renderer/composables/query.ts';
import { call } from '#renderer/host/api.ts';
import { plain } from '#renderer/host/plain.ts';
import { useUndoHistory } from '#renderer/undo/undo-history.ts';

export interface SavedTest {
  /** Replacing it saves it. It goes back to what is stored if that fails. */
  test: WritableComputedRef<Test | undefined, Test>;
  error: Ref<string | undefined>;
}

const PARTS: Partial<Record<keyof Test, string>> = {
  title: 'title',
  spring: 'spring',
  mounting: 'mounting',
  modulus: 'modulus',
  specimen: 'specimen',
  conditions: 'conditions',
  gauges: 'gauges',
  runs: 'runs',
  plannedRuns: 'runs',
  fatigue: 'fatigue settings',
  limits: 'limits',
  accepted: 'accepted doubts',
};

/** The open test, with undo and redo. */
export function useSavedTest(id: string): SavedTest {
  const stored = useQuery('tests.get', () => ({ id }), { tables: ['tests'] });
  const shown = shallowRef<Test>();
  let unsaved = 0;

  // While an edit is on its way, what the workspace holds is older than what is shown.
  watch(stored.data, (test) => unsaved === 0 && (shown.value = test));

  async function save(edited: Test): Promise<void> {
    const base = shown.value;
    const knownRunIds = base?.runs.map((run) => run.id) ?? [];
    const test = parseInput(testSchema, plain(edited));
    shown.value = test;
    unsaved++;
    const saved = await call('tests.save', { test, knownRunIds, base }).catch((error: unknown) => {
      showError(error);
      return stored.data.value;
    });
    if (--unsaved === 0) shown.value = saved;
  }

  const access = { get: () => shown.value, set: (test: Test) => void save(test).catch(showError) };
  useUndoHistory(id, { ...access, partsChanged: (before, after) => changedParts(before, after, PARTS) });
  return { test: computed(access), error: stored.error };
}
