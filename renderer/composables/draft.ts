import { computed, inject, onScopeDispose, ref, watch, type ComputedRef, type InjectionKey, type Ref } from 'vue';
import type { z } from 'zod';
import { fieldErrors, type FieldErrors } from '#app/errors/parse-input.ts';
import { fingerprint } from '#app/presentation/edit-history.ts';
import { plain } from '#renderer/host/plain.ts';

export interface Draft<Value> {
  /** Bind fields to this. It may be invalid for a while. */
  draft: Ref<Value>;
  errors: ComputedRef<FieldErrors>;
}

/** A draft, as undo sees it. */
export interface HeldEdit {
  /** Whether it holds an edit back because that is not valid. */
  isHeld(): boolean;
  drop(): void;
}

export const heldEditsKey: InjectionKey<Set<HeldEdit>> = Symbol('held edits');

/**
 * An editable copy of a value. Each valid edit is committed at once, and an invalid one is kept back and marked.
 * The copy follows the source, except when that only echoes a commit, which may arrive after later keystrokes.
 * `commit` is also given what the edit started from. If it fails, the copy goes back to the source.
 */
export function useDraft<Value>(
  source: () => Value,
  schema: z.ZodType<Value>,
  commit: (value: Value, base: Value) => unknown,
): Draft<Value> {
  const draft = ref(plain(source())) as Ref<Value>;
  let agreed = plain(source());
  let unechoed: string[] = [];

  function followSource(): void {
    unechoed = [];
    agreed = plain(source());
    draft.value = plain(source());
  }

  watch(
    () => fingerprint(source()),
    (arrived) => {
      const echo = unechoed.indexOf(arrived);
      if (echo < 0) followSource();
      else unechoed = unechoed.slice(echo + 1);
    },
  );

  watch(
    draft,
    async () => {
      const result = schema.safeParse(plain(draft.value));
      if (!result.success || fingerprint(result.data) === fingerprint(agreed)) return;
      const base = agreed;
      agreed = plain(result.data);
      unechoed.push(fingerprint(agreed));
      try {
        await commit(result.data, base);
      } catch (error) {
        followSource();
        throw error;
      }
    },
    { deep: true },
  );

  const errors = computed(() => fieldErrors(schema, plain(draft.value)));
  const held: HeldEdit = {
    isHeld: () => Object.keys(errors.value).length > 0 && fingerprint(draft.value) !== fingerprint(source()),
    drop: () => (draft.value = plain(source())),
  };
  const drafts = inject(heldEditsKey, undefined)?.add(held);
  onScopeDispose(() => drafts?.delete(held));

  return { draft, errors };
}
