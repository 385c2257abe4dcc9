import { computed, type Ref, type WritableComputedRef } from 'vue';
import type { LeafPack } from '#app/springs/leaf/schema.ts';

/** A part of the pack to bind fields to. It is stored only while it holds something. */
export function useOptionalPart<Key extends 'installation' | 'specification'>(
  pack: Ref<LeafPack>,
  key: Key,
): WritableComputedRef<NonNullable<LeafPack[Key]>> {
  return computed({
    get: () => (pack.value[key] ?? {}) as NonNullable<LeafPack[Key]>,
    set(part) {
      const isEmpty = Object.values(part).every((value) => value === undefined);
      pack.value = { ...pack.value, [key]: isEmpty ? undefined : part };
    },
  });
}
