import type { FatigueSettings } from '#app/fatigue/settings.ts';
import { usePart, type Part } from '#renderer/composables/document.ts';
import { showEdit } from '#renderer/composables/undo.ts';

type PlanKey = 'bench' | 'programme' | 'drive' | 'strainLife';
type Plan<Key extends PlanKey> = NonNullable<FatigueSettings[Key]>;

export interface PlanPart<Value> extends Part<Value> {
  /** A field that is still empty is not marked. */
  errorAt(key: keyof Value & string): string | undefined;
}

/** Edits one optional part of a test's fatigue settings. It is saved once what is added to `blank` makes it whole. */
export function useFatiguePlan<Key extends PlanKey>(
  key: Key,
  noun: string,
  blank: Partial<Plan<Key>>,
): PlanPart<Plan<Key>> {
  const part = usePart<Plan<Key>>(() => ['fatigue', key], { blank: () => structuredClone(blank) as Plan<Key> });
  return {
    ...part,
    errorAt: (field) => ((part.draft.value as Plan<Key>)[field] === undefined ? undefined : part.errors.value[field]),
    remove() {
      part.remove();
      showEdit(`Removed the ${noun}`);
    },
  };
}
