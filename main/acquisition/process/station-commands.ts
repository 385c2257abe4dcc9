import type { Forecast } from '#app/acquisition/endurance/forecast.ts';
import type { Instrument } from '#app/acquisition/instrument.ts';
import type { LiveChannel, LiveView, PortInfo } from '#app/acquisition/live-view.ts';
import type { MonitorLine } from '#app/acquisition/raw-monitor.ts';
import type { RigMotion, SimulatedRig } from '#app/acquisition/simulated-rig.ts';
import { UserError } from '#app/errors/user-error.ts';
import type { Gauge } from '#app/gauges/gauge.ts';
import type { LeafPack } from '#app/springs/leaf/schema.ts';
import type { CaptureEnd, CaptureOptions } from '#main/acquisition/capture/capture.ts';
import type { Connection } from '#main/acquisition/station/connection.ts';
import { listPorts, serialLink } from '#main/acquisition/ports/serial-link.ts';
import { Station, type StationChannel } from '#main/acquisition/station/station.ts';

/** Seconds. */
const BAND = 1;
/** Each gives a least and a greatest sample. */
const TRACE_STEPS = 400;

export type PortChannel = Pick<LiveChannel, 'name' | 'unit' | 'instrumentId' | 'index'>;
export type StationView = Omit<LiveView, 'outcome'>;
export type StationEvent = { name: 'started' } | { name: 'ended'; end: CaptureEnd };

const portChannel = ({ name, unit, source, index }: StationChannel): PortChannel => ({
  name,
  unit,
  index,
  instrumentId: source.instrument.id,
});

function liveChannel(channel: StationChannel): LiveChannel {
  const { history, gapStart } = channel.source;
  // The last reading of a lost instrument must not pass for a present one.
  if (gapStart !== undefined) return { ...portChannel(channel), latest: NaN, least: NaN, greatest: NaN };
  const { least, greatest } = history.average(channel.index, (history.lastTime ?? 0) - BAND);
  return { ...portChannel(channel), latest: history.latest(channel.index), least, greatest };
}

/** What the acquisition process does for the application. Every method takes and gives plain data. */
export class StationCommands {
  private readonly station = new Station();
  private readonly emit: (event: StationEvent) => void;
  private rig: SimulatedRig | undefined;

  constructor(emit: (event: StationEvent) => void) {
    this.emit = emit;
  }

  ports(): Promise<PortInfo[]> {
    return listPorts();
  }

  async connect(instrument: Instrument): Promise<void> {
    await this.station.connect(instrument, serialLink(instrument));
  }

  /** Holds every reading from now until a recording begins, which then starts with them. */
  holdReadings(id: string): void {
    this.connected(id).history.keepsAll = true;
  }

  /** Waits until the first attempt to start the instrument is over. */
  started(id: string): Promise<void> {
    return this.connected(id).started;
  }

  hasReadings(): boolean {
    return this.station.connections.every(({ history }) => history.lastTime !== undefined);
  }

  /** Stops waiting for an instrument. A lone reading then counts, and it says what to check if none has come. */
  async hangUp(id: string): Promise<string> {
    const connection = this.connected(id);
    await connection.close();
    return connection.diagnosis();
  }

  /** For changes that need no new connection, such as names. */
  describe(instrument: Instrument): void {
    this.connected(instrument.id).instrument = instrument;
  }

  async simulate(pack: LeafPack, gauges: readonly Gauge[], motion: RigMotion | undefined): Promise<Instrument> {
    // The spring models are not needed to read a port, and would slow every start.
    const [{ SimulatedRig }, { simulatedLink }] = await Promise.all([
      import('#app/acquisition/simulated-rig.ts'),
      import('#main/acquisition/ports/simulated-link.ts'),
    ]);
    const rig = new SimulatedRig(pack, gauges, Date.now());
    rig.motion = motion ?? rig.motion;
    await this.station.connect(rig.instrument, simulatedLink(rig, this.station.clock));
    this.rig = rig;
    return rig.instrument;
  }

  moveRig(motion: RigMotion): void {
    this.connected(this.rig?.instrument.id ?? '');
    this.rig!.motion = motion;
  }

  disconnect(id: string): Promise<void> {
    return this.station.disconnect(id);
  }

  monitor(id: string, form: 'text' | 'hex'): MonitorLine[] {
    return this.station.find(id)?.monitor.lines(form) ?? [];
  }

  send(id: string, bytes: Uint8Array): void {
    this.connected(id).send(bytes);
  }

  /** Refuses unless every instrument has told its channels. */
  allChannels(): PortChannel[] {
    this.station.requireReadings();
    return this.channels();
  }

  channels(): PortChannel[] {
    return this.station.channels().map(portChannel);
  }

  view(traced: readonly string[], seconds: number): StationView {
    const { station, rig } = this;
    const now = station.clock();
    const channels = station.channels();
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
      rig: rig && station.find(rig.instrument.id) ? { motion: rig.motion, fullLoad: rig.fullLoad } : undefined,
    };
  }

  average(channels: readonly PortChannel[], seconds: number): Promise<number[]> {
    return this.station.average(
      channels.map((channel) => ({ ...channel, source: this.connected(channel.instrumentId) })),
      seconds,
    );
  }

  /** These instruments have new zeros or none, so no earlier restart puts those in doubt. */
  trustZeros(ids: readonly string[]): void {
    for (const connection of this.station.connections)
      if (ids.includes(connection.instrument.id)) connection.zeroDoubt = undefined;
  }

  forecast(...question: Parameters<Station['forecast']>): Promise<Forecast | undefined> {
    return this.station.forecast(...question);
  }

  async record(options: CaptureOptions): Promise<void> {
    const capture = await this.station.record(options, () => this.emit({ name: 'started' }));
    void capture.ended.then((end) => this.emit({ name: 'ended', end }));
  }

  note(text: string): void {
    if (!this.station.capture) throw new UserError('The recording has ended, so the note has no place in it.');
    this.station.capture.note(text);
  }

  async stop(): Promise<void> {
    await this.station.capture?.stop();
  }

  /** The application has died. The recording is left as interrupted, with all that has come. */
  abandon(): void {
    this.station.capture?.save();
  }

  close(): Promise<void> {
    return this.station.close();
  }

  private connected(id: string): Connection {
    const connection = this.station.find(id);
    if (connection) return connection;
    throw new UserError('This instrument is not connected.', 'device');
  }
}
