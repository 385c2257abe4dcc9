import type { LiveChannel, LiveView } from '#app/acquisition/live-view.ts';
import { RIG_ID } from '#app/acquisition/simulated-rig.ts';
import type { benchCommands } from '#app/api/acquisition.ts';
import { UserError } from '#app/errors/user-error.ts';
import type { Handlers } from '#main/services/context.ts';
import type { Bench, BenchChannel } from './bench.ts';

/** Seconds. */
const ZERO_AVERAGE = 1;
const BAND = 1;
/** Each gives a least and a greatest sample. */
const TRACE_STEPS = 400;

function liveChannel({ source, index, name, unit, zero }: BenchChannel): LiveChannel {
  const { history, gapStart, instrument } = source;
  const channel = { name, unit, zero, index, instrumentId: instrument.id };
  // The last reading of a lost instrument must not pass for a present one.
  if (gapStart !== undefined) return { ...channel, latest: NaN, least: NaN, greatest: NaN };
  const { least, greatest } = history.average(index, (history.lastTime ?? 0) - BAND);
  return { ...channel, latest: history.latest(index), least, greatest };
}

function liveView(bench: Bench, traced: readonly string[], seconds: number): LiveView {
  const { station, rig, outcome } = bench;
  const now = station.clock();
  const channels = bench.channels();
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
    rig: bench.isSimulated && rig ? { motion: rig.motion, fullLoad: rig.fullLoad } : undefined,
  };
}

export function benchHandlers(bench: Bench): Handlers<typeof benchCommands> {
  const { station } = bench;

  function requireNoSteps(action: string): void {
    if (bench.steps) throw new UserError(`Save or discard the static steps before you ${action}.`, 'conflict');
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
    bench.setZeros(readings.filter(({ reading }) => !Number.isNaN(reading)));
    return readings.filter(({ reading }) => Number.isNaN(reading)).map(({ channel }) => channel.name);
  }

  return {
    'acquisition.setup': () => bench.setup,
    'acquisition.saveSetup': async (setup) => {
      station.requireIdle('change the test or its channels');
      const isAnotherTest = setup.testId !== bench.setup.testId;
      if (isAnotherTest && bench.test()) requireNoSteps('choose another test');
      bench.saveSetup(setup);
      if (!isAnotherTest) return;
      await station.disconnect(RIG_ID);
      bench.announce();
    },
    'acquisition.live': ({ traces, seconds }) => liveView(bench, traces, seconds),
    'acquisition.zero': ({ channel }, { signal }) => zero(channel, signal),
    'acquisition.clearZeros': () => {
      requireNoRun('clear the zeros');
      bench.clearZeros(station.connections.map(({ instrument }) => instrument.id));
    },
  };
}
