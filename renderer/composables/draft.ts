import { computed, ref, watch, type ComputedRef, type Ref } from 'vue';
import type { z } from 'zod';
import { fieldErrors, type FieldErrors } from '#app/errors/parse-input.ts';
import { plain } from '#renderer/host/plain.ts';

export interface Draft<Value> {
  /** Bind fields to this. It may be invalid for a while. */
  draft: Ref<Value>;
  errors: ComputedRef<FieldErrors>;
}

/** The same text for equal values, whatever the order of their keys. */
function fingerprint(value: unknown): string {
  return JSON.stringify(value, (_, member: unknown) =>
    member && typeof member === 'object' && !Array.isArray(member)
      ? Object.fromEntries(Object.entries(member).sort(([left], [right]) => (left < right ? -1 : 1)))
      : member,
  );
}

/**
 * An editable copy of a value. Each valid edit is committed at once, and an invalid one is kept back and marked.
 * The copy follows the source, except when that only echoes a commit, which may arrive after later keystrokes.
 */
export function useDraft<Value>(
  source: () => Value,
  schema: z.ZodType<Value>,
  commit: (value: Value) => unknown,
): Draft<Value> {
  const draft = ref(plain(source())) as Ref<Value>;
  let agreed = fingerprint(source());
  let unechoed: string[] = [];

  watch(
    () => fingerprint(source()),
    (arrived) => {
      const echo = unechoed.indexOf(arrived);
      unechoed = echo < 0 ? [] : unechoed.slice(echo + 1);
      if (echo >= 0) return;
      agreed = arrived;
      draft.value = plain(source());
    },
  );

  watch(
    draft,
    () => {
      const result = schema.safeParse(plain(draft.value));
      if (!result.success || fingerprint(result.data) === agreed) return;
      agreed = fingerprint(result.data);
      unechoed.push(agreed);
      return commit(result.data);
    },
    { deep: true },
  );

  return { draft, errors: computed(() => fieldErrors(schema, plain(draft.value))) };
}
