import type { Ref } from 'vue';
import type { z } from 'zod';
import type { Test } from '#app/campaign/test.ts';
import type { FatigueSettings } from '#app/fatigue/settings.ts';
import { useDraft, type Draft } from '#renderer/composables/draft.ts';
import { useEditUndo } from '#renderer/composables/notices.ts';

type PlanKey = 'bench' | 'programme' | 'drive' | 'strainLife';
type Plan<Key extends PlanKey> = NonNullable<FatigueSettings[Key]>;

export interface PlanDraft<Value> extends Draft<Value> {
  /** A field that is still empty is not marked. */
  errorAt(key: keyof Value & string): string | undefined;
  remove(): void;
}

/** Edits one optional part of a test's fatigue settings. It is saved once what is added to `blank` makes it whole. */
export function useFatiguePlan<Key extends PlanKey>(
  test: Ref<Test>,
  { key, noun, schema, blank }: { key: Key; noun: string; schema: z.ZodType<Plan<Key>>; blank: Partial<Plan<Key>> },
): PlanDraft<Plan<Key>> {
  const showUndo = useEditUndo();
  const saved = (): FatigueSettings[Key] | undefined => test.value.fatigue?.[key];
  const save = (plan: FatigueSettings[Key] | undefined): unknown =>
    (test.value = { ...test.value, fatigue: test.value.fatigue && { ...test.value.fatigue, [key]: plan } });
  const { draft, errors } = useDraft<Plan<Key>>(() => saved() ?? (blank as Plan<Key>), schema, save);
  return {
    draft,
    errors,
    errorAt: (field) => ((draft.value as Plan<Key>)[field] === undefined ? undefined : errors.value[field]),
    remove() {
      const before = saved();
      save(undefined);
      showUndo(`Removed the ${noun}`, () => save(before));
    },
  };
}
