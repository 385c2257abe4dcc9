import type { LiveView } from '#app/acquisition/live-view.ts';
import { RIG_ID } from '#app/acquisition/simulated-rig.ts';
import type { sessionCommands } from '#app/api/acquisition.ts';
import { UserError } from '#app/errors/user-error.ts';
import { sameContent } from '#app/springs/same-content.ts';
import type { Handlers, ServiceContext } from '#main/context/context.ts';
import type { Session } from '#main/acquisition/session/session.ts';

/** Seconds. */
const AVERAGE = 1;
const NOTHING: Omit<LiveView, 'outcome'> = {
  connections: [],
  channels: [],
  traces: [],
  capture: undefined,
  rig: undefined,
};

export function sessionHandlers({ keepers }: ServiceContext, session: Session): Handlers<typeof sessionCommands> {
  const { station, store } = session;

  function requireNoSteps(action: string): void {
    if (store.steps) throw new UserError(`Save or discard the static steps before you ${action}.`, 'conflict');
  }

  /** A run has one zero for each channel, from its start to its end. */
  function requireNoRun(action: string): void {
    session.requireIdle(action);
    requireNoSteps(action);
  }

  async function zero(name: string | undefined, signal: AbortSignal): Promise<string[]> {
    requireNoRun('zero');
    const all = await station.call('channels');
    const channels = all.filter((channel) => name === undefined || channel.name === name);
    if (channels.length === 0) throw new UserError('There is nothing to zero: connect an instrument first.', 'device');
    const means = await station.call('average', channels, AVERAGE);
    signal.throwIfAborted();
    requireNoRun('zero');
    const readings = channels.map((channel, index) => ({ channel, reading: means[index]! }));
    store.setZeros(readings.filter(({ reading }) => !Number.isNaN(reading)));
    const isWhole = (id: string): boolean =>
      all.every((channel) => channel.instrumentId !== id || channels.includes(channel));
    await station.call('trustZeros', [...session.connected.keys()].filter(isWhole));
    return readings.filter(({ reading }) => Number.isNaN(reading)).map(({ channel }) => channel.name);
  }

  keepers.setup = {
    read: () => ({ setup: session.setup, zeros: store.zeros }),
    write({ setup, zeros }, stored) {
      session.requireIdle('change the test or its channels');
      if (!sameContent(zeros, stored.zeros)) requireNoSteps('change the zeros');
      if (setup.testId !== stored.setup.testId && store.test()) requireNoSteps('choose another test');
      session.saveSetup({ setup, zeros });
    },
    afterwards: async ({ setup }, stored) => {
      if (setup.testId !== stored.setup.testId) await session.disconnect(RIG_ID);
    },
  };

  return {
    'acquisition.live': async ({ traces, seconds }) => {
      const view = station.isRunning ? await station.call('view', traces, seconds).catch(() => NOTHING) : NOTHING;
      const ofRun = view.capture && session.zerosOfRun;
      const channels = ofRun
        ? view.channels.map((channel) => ({ ...channel, zero: ofRun.find(({ name }) => name === channel.name)?.zero }))
        : store.withZeros(view.channels);
      return { ...view, channels, outcome: session.outcome };
    },
    'acquisition.zero': ({ channel }, { signal }) => zero(channel, signal),
    'acquisition.clearZeros': async () => {
      requireNoRun('clear the zeros');
      const ids = [...session.connected.keys()];
      store.clearZeros(ids);
      await station.call('trustZeros', ids);
    },
    'acquisition.means': async () => {
      const channels = await station.call('allChannels');
      const means = await station.call('average', channels, AVERAGE);
      return channels.map(({ name }, index) => ({ channel: name, reading: means[index]! }));
    },
  };
}
