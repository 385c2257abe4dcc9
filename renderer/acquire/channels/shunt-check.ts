import { defineStore } from 'pinia';
import { reactive, ref, shallowRef, watch } from 'vue';
import { usualShunt } from '#app/acquisition/shunt.ts';
import type { Readings } from '#app/views/acquisition/shunt-check.ts';
import { useSession } from '#renderer/acquire/session.ts';

/** What was entered and read for the shunt check. It outlasts a look at another view or screen. */
export const useShuntCheck = defineStore('shunt-check', () => {
  const session = useSession();
  const [open, held] = [shallowRef<Readings>({}), shallowRef<Readings>({})];
  watch(
    () => session.setup.testId,
    () => (open.value = held.value = {}),
  );
  return { shunt: reactive({ ...usualShunt }), tolerance: ref(0.01), open, held };
});
