import { computed, shallowRef, watch, type ComputedRef, type Ref } from 'vue';
import type { z } from 'zod';
import { sameContent } from '#app/springs/same-content.ts';
import { useDraft, type Draft } from '#renderer/composables/draft.ts';
import { plain } from '#renderer/host/plain.ts';

export interface DesignDraft<Design> extends Draft<Design> {
  /** The draft as it last was without faults. Results follow this, and so need not wait for the save. */
  valid: Readonly<Ref<Design>>;
  faulty: ComputedRef<boolean>;
}

export function useDesignDraft<Design>(design: Ref<Design>, schema: z.ZodType<Design>): DesignDraft<Design> {
  const { draft, errors } = useDraft(
    () => design.value,
    schema,
    (value) => (design.value = value),
  );
  const valid = shallowRef<Design>(plain(design.value)) as Ref<Design>;
  watch(
    () => schema.safeParse(plain(draft.value)).data,
    (parsed) => {
      if (parsed && !sameContent(parsed, valid.value)) valid.value = parsed;
    },
  );
  return { draft, errors, valid, faulty: computed(() => Object.keys(errors.value).length > 0) };
}
