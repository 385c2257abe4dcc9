import { defineStore } from 'pinia';
import { computed, reactive } from 'vue';
import type { EndurancePlan, Halt } from '#app/acquisition/endurance/plan.ts';
import type { Resumable } from '#app/acquisition/live-view.ts';
import { plain } from '#renderer/host/plain.ts';
import { useSession } from '#renderer/acquire/session.ts';

interface EnduranceForm extends Omit<EndurancePlan, 'halt'> {
  name: string;
  duration?: number;
  halt: Halt;
}

const NO_HALT: Halt = { command: '', baud: 9600 };

/** It outlasts a visit to another screen. A channel that is left out is the one that measures the deflection or the load. */
export const useEnduranceForm = defineStore('endurance-form', () => {
  const session = useSession();
  const form = reactive<EnduranceForm>({ name: 'Endurance', keep: 'peaks', limits: [], halt: { ...NO_HALT } });
  const named = (name: string | undefined): string | undefined =>
    session.channels.find((channel) => channel.name === name)?.name;

  const plan = computed((): EndurancePlan => {
    const { name, duration, halt, ...chosen } = plain(form);
    const [load, deflection] = [session.setup.load, session.setup.displacement].map((each) => named(each?.channel));
    return {
      ...chosen,
      cycleChannel: named(chosen.cycleChannel) ?? deflection ?? load,
      loadChannel: chosen.loadChannel === '' ? undefined : (named(chosen.loadChannel) ?? load),
      halt: halt.command || halt.line ? { ...halt, port: halt.port?.trim() || undefined } : undefined,
    };
  });

  function takeOver({ name, plan: stored, duration }: Resumable): void {
    const { cycleRange, stopAfterCycles, stopOnRateDrop, loadChannel = '', halt = NO_HALT } = plain(stored);
    Object.assign(form, plain(stored), {
      name,
      duration,
      cycleRange,
      stopAfterCycles,
      stopOnRateDrop,
      loadChannel,
      halt: { ...halt },
    });
  }

  return { form, plan, takeOver };
});
