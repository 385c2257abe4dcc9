import { setTimeout as delay } from 'node:timers/promises';
import { distinctNames } from '#app/acquisition/channel-names.ts';
import { findCycling } from '#app/fatigue/endurance/find-gate.ts';
import { forecast, type Forecast } from '#app/acquisition/endurance/forecast.ts';
import type { EndurancePlan } from '#app/acquisition/endurance/plan.ts';
import type { ZeroedChannel } from '#app/acquisition/live-view.ts';
import { joinBlocks } from '#app/acquisition/block.ts';
import { blankOverRange } from '#app/recordings/summary.ts';
import type { Instrument } from '#app/acquisition/instrument.ts';
import type { Channel } from '#app/acquisition/protocol.ts';
import { UserError } from '#app/errors/user-error.ts';
import { Capture, inflowOf, type CaptureOptions } from '#main/acquisition/capture/capture.ts';
import { startClock, type Clock } from './clock.ts';
import { Connection } from './connection.ts';
import { freeBytesIn } from '#main/files/free-space.ts';
import { prepareHalt } from '#main/acquisition/capture/halt.ts';
import type { OpenLink } from '#main/acquisition/ports/link.ts';

const WAIT_STEP_MS = 50;

export interface StationChannel extends Channel {
  source: Connection;
  index: number;
}

/** The connected instruments, on one clock, and the recording that is being made from them. */
export class Station {
  readonly clock: Clock;
  connections: readonly Connection[] = [];
  capture: Capture | undefined;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(clock = startClock()) {
    this.clock = clock;
  }

  /** Takes the place of a connection to the same instrument. */
  connect(instrument: Instrument, openLink: OpenLink): Promise<Connection> {
    return this.inTurn(async () => {
      this.requireIdle('connect an instrument');
      await this.drop(instrument.id);
      const holder = this.connections.find((other) => other.instrument.port === instrument.port);
      if (holder)
        throw new UserError(
          `${instrument.port} is in use by ${holder.instrument.name}. Disconnect that first.`,
          'device',
        );
      const connection = new Connection(instrument, openLink, this.clock, {
        block: (source, block) => this.capture?.block(source, block),
        gap: (source, start, end) => this.capture?.gap(source, start, end),
      });
      await connection.open();
      this.connections = [...this.connections, connection];
      return connection;
    });
  }

  disconnect(id: string): Promise<void> {
    return this.inTurn(async () => {
      if (this.find(id)) this.requireIdle('disconnect an instrument');
      await this.drop(id);
    });
  }

  find(id: string): Connection | undefined {
    return this.connections.find(({ instrument }) => instrument.id === id);
  }

  channels(): StationChannel[] {
    const names = distinctNames(
      this.connections.map(({ instrument, stream }) => ({ instrument, channels: stream.channels })),
    );
    return this.connections.flatMap((source, at) =>
      (source.stream.channels ?? []).map(({ unit }, index) => ({ name: names[at]![index]!, unit, source, index })),
    );
  }

  requireIdle(action: string): void {
    if (this.capture) throw new UserError(`Stop the recording before you ${action}.`, 'conflict');
  }

  /** Refuses unless every instrument has told its channels. */
  requireReadings(): void {
    if (this.connections.length === 0) throw new UserError('Connect an instrument first.', 'device');
    const waiting = this.connections.find(({ stream }) => !stream.channels);
    if (waiting)
      throw new UserError(
        `${waiting.instrument.name} has sent no reading yet. Wait for it, or disconnect it.`,
        'device',
      );
  }

  /** The mean of each channel over the coming `seconds`, or over its next reading if that takes longer. */
  async average(channels: readonly StationChannel[], seconds: number): Promise<number[]> {
    const sources = [...new Set(channels.map(({ source }) => source))];
    for (const source of sources) source.handOverAll();
    const before = new Map(sources.map((source) => [source, source.history.lastTime ?? -Infinity]));
    await delay(seconds * 1000);
    for (const source of sources) {
      for (;;) {
        if (source.gapStart !== undefined || !this.connections.includes(source)) {
          throw new UserError(`No readings come from ${source.instrument.name}. Nothing was changed.`, 'device');
        }
        if ((source.history.lastTime ?? -Infinity) > before.get(source)!) break;
        await delay(WAIT_STEP_MS);
      }
    }
    return channels.map(({ source, index }) => source.history.average(index, before.get(source)! + 1e-7).mean);
  }

  /** Whether the disk under `folder` will last for a test that starts now. Undefined where the disk does not say. */
  async forecast(
    folder: string,
    plan: EndurancePlan,
    duration: number | undefined,
    cycles: number,
  ): Promise<Forecast | undefined> {
    const lead = this.channels().find(({ name }) => name === plan.cycleChannel);
    const blocks = lead?.source.history
      .since(-Infinity)
      .map(({ times, columns }) => ({ times, columns: [columns[lead.index]!] }));
    const cycling = blocks?.length
      ? findCycling(blankOverRange(joinBlocks(blocks).columns[0]!.slice(-20_000)))
      : undefined;
    const frequency = cycling && lead!.source.rate / cycling.samplesPerCycle;
    const freeBytes = await freeBytesIn(folder);
    return freeBytes === undefined
      ? undefined
      : forecast(plan, this.connections.map(inflowOf), { freeBytes, cycles, frequency, secondsLeft: duration });
  }

  record(options: CaptureOptions, onStart: () => void = () => undefined): Promise<Capture> {
    return this.inTurn(async () => {
      this.requireIdle('start another');
      const { endurance, resume, zeros } = options;
      if (endurance ?? resume) this.requireReadings();
      const { connections, clock } = this;
      const channelsOf = (wanted: Connection): ZeroedChannel[] =>
        this.channels()
          .filter(({ source }) => source === wanted)
          .map(({ name, unit }) => ({ name, unit, zero: zeros?.find((each) => each.name === name)?.zero }));
      const lead = this.channels().find(({ name }) => name === endurance?.cycleChannel)?.source ?? connections[0]!;
      const rig = endurance?.halt && (await prepareHalt(endurance.halt, connections, lead));
      try {
        for (const source of connections) source.handOver();
        const capture = (this.capture = new Capture(options, { connections, clock, channelsOf, rig, onStart }));
        void capture.ended.then(() => (this.capture = undefined));
        return capture;
      } catch (error) {
        await rig?.release();
        throw error;
      }
    });
  }

  /** The rig and the instruments stop first, so that their last readings are still recorded. */
  close(): Promise<void> {
    return this.inTurn(async () => {
      await this.capture?.halt();
      await Promise.all(this.connections.map((connection) => connection.close()));
      await this.capture?.stop('closed');
      this.connections = [];
    });
  }

  private async drop(id: string): Promise<void> {
    const connection = this.find(id);
    this.connections = this.connections.filter((other) => other !== connection);
    await connection?.close();
  }

  /** Opening and closing take time, and two clicks in quick succession must not overlap. */
  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => undefined);
    return result;
  }
}
