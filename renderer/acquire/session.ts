import { useTimeoutPoll } from '@vueuse/core';
import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import type { LiveView } from '#app/acquisition/live-view.ts';
import type { AcquisitionSetup } from '#app/acquisition/setup.ts';
import { withUses } from '#app/views/acquisition/channel-uses.ts';
import { onTwoAxes } from '#app/views/acquisition/strip-plot.ts';
import { editor } from '#renderer/composables/document.ts';
import { useQuery } from '#renderer/composables/query.ts';
import { call } from '#renderer/host/api.ts';

const POLL_MS = 200;
const MOST_CHARTED = 8;
const NOTHING: LiveView = {
  connections: [],
  channels: [],
  traces: [],
  capture: undefined,
  outcome: undefined,
  rig: undefined,
};

/**
 * What the Acquire screen shows. All of it lives on the machine's side and is only asked for here, which is why
 * reloading the page, or leaving it, disturbs nothing.
 */
export const useSession = defineStore('acquisition-session', () => {
  const stored = editor.document('setup');
  const setup = computed((): AcquisitionSetup => stored.valid.value?.setup ?? {});
  const test = useQuery('tests.get', () => (setup.value.testId ? { id: setup.value.testId } : null), {
    tables: ['tests'],
  }).data;
  const steps = useQuery('acquisition.steps', () => undefined, { tables: ['settings'] }).data;
  const instruments = useQuery('acquisition.instruments', () => undefined, { tables: ['instrument_profiles'] }).data;
  const resumable = useQuery('acquisition.resumable', () => undefined, { tables: ['tests', 'settings'] }).data;

  const live = shallowRef(NOTHING);
  const channels = computed(() => withUses(live.value.channels, test.value, setup.value));
  const chartSeconds = ref(10);
  /** The channel whose details are open. */
  const selected = ref<string>();
  const ticked = ref<string[]>();

  /** Until the user ticks some, the first gauge and the load. */
  const charted = computed(() => {
    const all = channels.value;
    const chosen = ticked.value?.flatMap((name) => all.filter((channel) => channel.name === name));
    if (chosen && (chosen.length > 0 || ticked.value!.length === 0)) return onTwoAxes(chosen.slice(-MOST_CHARTED));
    const usual = [all.find(({ gauge }) => gauge) ?? all[0], all.find(({ role }) => role === 'load')];
    return [...new Set(usual)].filter((channel) => channel !== undefined);
  });

  function chart(name: string, shown: boolean): void {
    const others = charted.value.map((channel) => channel.name).filter((other) => other !== name);
    ticked.value = shown ? [...others, name] : others;
  }

  async function refresh(): Promise<void> {
    const question = { traces: charted.value.map(({ name }) => name), seconds: chartSeconds.value };
    // Without an answer, no figure may stay on the screen as if it were live.
    live.value = await call('acquisition.live', question).catch(() => NOTHING);
  }

  const poll = useTimeoutPoll(refresh, POLL_MS, { immediate: false, immediateCallback: true });

  return {
    setup,
    test,
    steps,
    instruments,
    resumable,
    live,
    channels,
    charted,
    chartSeconds,
    selected,
    chart,
    refresh,
    watch: poll.resume,
    rest: poll.pause,
  };
});
