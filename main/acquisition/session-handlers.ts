import type { LiveChannel, LiveView } from '#app/acquisition/live-view.ts';
import { RIG_ID } from '#app/acquisition/simulated-rig.ts';
import type { sessionCommands } from '#app/api/acquisition.ts';
import { UserError } from '#app/errors/user-error.ts';
import type { Handlers } from '#main/context/context.ts';
import type { Session, SessionChannel } from './session.ts';

/** Seconds. */
const ZERO_AVERAGE = 1;
const BAND = 1;
/** Each gives a least and a greatest sample. */
const TRACE_STEPS = 400;

function liveChannel({ source, index, name, unit, zero }: SessionChannel): LiveChannel {
  const { history, gapStart, instrument } = source;
  const channel = { name, unit, zero, index, instrumentId: instrument.id };
  // The last reading of a lost instrument must not pass for a present one.
  if (gapStart !== undefined) return { ...channel, latest: NaN, least: NaN, greatest: NaN };
  const { least, greatest } = history.average(index, (history.lastTime ?? 0) - BAND);
  return { ...channel, latest: history.latest(index), least, greatest };
}

function liveView(session: Session, traced: readonly string[], seconds: number): LiveView {
  const { station, rig, outcome } = session;
  const now = station.clock();
  const channels = session.channels();
  const traces = channels
    .filter(({ name }) => traced.includes(name))
    .map(({ name, source, index }) => {
      const { times, values } = source.history.trace(index, now - seconds, seconds / TRACE_STEPS);
      return { channel: name, times: times.map((time) => time - now), values };
    });
  return {
    connections: station.connections.map((connection) => connection.status()),
    channels: channels.map(liveChannel),
    traces,
    capture: station.capture?.status(),
    outcome,
    rig: session.isSimulated && rig ? { motion: rig.motion, fullLoad: rig.fullLoad } : undefined,
  };
}

export function sessionHandlers(session: Session): Handlers<typeof sessionCommands> {
  const { station } = session;

  function requireNoSteps(action: string): void {
    if (session.steps) throw new UserError(`Save or discard the static steps before you ${action}.`, 'conflict');
  }

  /** A run has one zero for each channel, from its start to its end. */
  function requireNoRun(action: string): void {
    station.requireIdle(action);
    requireNoSteps(action);
  }

  async function zero(name: string | undefined, signal: AbortSignal): Promise<string[]> {
    requireNoRun('zero');
    const channels = station.channels().filter((channel) => name === undefined || channel.name === name);
    if (channels.length === 0) throw new UserError('There is nothing to zero: connect an instrument first.', 'device');
    const means = await station.average(channels, ZERO_AVERAGE, signal);
    requireNoRun('zero');
    const readings = channels.map((channel, index) => ({ channel, reading: means[index]! }));
    session.setZeros(readings.filter(({ reading }) => !Number.isNaN(reading)));
    return readings.filter(({ reading }) => Number.isNaN(reading)).map(({ channel }) => channel.name);
  }

  return {
    'acquisition.setup': () => session.setup,
    'acquisition.saveSetup': async (setup) => {
      station.requireIdle('change the test or its channels');
      const isAnotherTest = setup.testId !== session.setup.testId;
      if (isAnotherTest && session.test()) requireNoSteps('choose another test');
      session.saveSetup(setup);
      if (!isAnotherTest) return;
      await station.disconnect(RIG_ID);
      session.announce();
    },
    'acquisition.live': ({ traces, seconds }) => liveView(session, traces, seconds),
    'acquisition.zero': ({ channel }, { signal }) => zero(channel, signal),
    'acquisition.clearZeros': () => {
      requireNoRun('clear the zeros');
      session.clearZeros(station.connections.map(({ instrument }) => instrument.id));
    },
  };
}
