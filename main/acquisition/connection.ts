import type { Block } from '#app/acquisition/block.ts';
import { driverNamed } from '#app/acquisition/drivers.ts';
import { History } from '#app/acquisition/history.ts';
import type { Instrument } from '#app/acquisition/instrument.ts';
import { LineWatch } from '#app/acquisition/line-watch.ts';
import type { ConnectionStatus } from '#app/acquisition/live-view.ts';
import { RawMonitor } from '#app/acquisition/raw-monitor.ts';
import type { Decoded, Protocol } from '#app/acquisition/protocol.ts';
import { ReadingStream } from '#app/acquisition/reading-stream.ts';
import { Watchdog } from '#app/acquisition/watchdog.ts';
import { messageOf } from '#app/errors/user-error.ts';
import type { Clock } from './clock.ts';
import { Conversation } from './conversation.ts';
import type { Link, OpenLink } from './link.ts';

const TICK_MS = 40;

interface ConnectionListener {
  block(source: Connection, block: Block): void;
  /** Called when the readings stop, and again with the end once they are back. */
  gap(source: Connection, start: number, end?: number): void;
}

/** One instrument, from connecting to disconnecting, however often its cable is pulled in between. */
export class Connection {
  instrument: Instrument;
  readonly protocol: Protocol;
  readonly stream: ReadingStream;
  readonly history = new History();
  readonly monitor = new RawMonitor();
  /** Settles when the first attempt to start the instrument is over. */
  started: Promise<void> = Promise.resolve();
  /** When the readings stopped, for as long as they have. */
  gapStart: number | undefined;
  private readonly openLink: OpenLink;
  private readonly clock: Clock;
  private readonly listener: ConnectionListener;
  private readonly watchdog: Watchdog;
  private readonly lineWatch: LineWatch;
  private link: Link | undefined;
  private conversation: Conversation | undefined;
  private timer: NodeJS.Timeout | undefined;
  private mending: Promise<void> | undefined;
  private lastArrival = 0;
  private fault: string | undefined;

  constructor(instrument: Instrument, openLink: OpenLink, clock: Clock, listener: ConnectionListener) {
    const driver = driverNamed(instrument.driver);
    this.instrument = instrument;
    this.openLink = openLink;
    this.clock = clock;
    this.listener = listener;
    this.protocol = driver.protocol(instrument.settings);
    this.stream = new ReadingStream(this.protocol, clock());
    this.watchdog = new Watchdog(instrument.silence, this.protocol, clock());
    this.lineWatch = new LineWatch(driver.binary, clock());
  }

  async open(): Promise<void> {
    await this.attach();
    this.timer = setInterval(() => this.tick(), TICK_MS);
  }

  async close(): Promise<void> {
    clearInterval(this.timer);
    await this.mending;
    this.conversation?.end();
    await this.link?.close(this.protocol.stop);
    this.link = undefined;
    this.stream.end(this.clock());
    this.handOver();
  }

  send(bytes: Uint8Array): void {
    this.monitor.add('sent', bytes);
    this.link?.write(bytes);
  }

  /** Passes on the readings that have come since the last tick. */
  handOver(block = this.stream.take()): void {
    if (!block) return;
    this.history.add(block);
    this.listener.block(this, block);
  }

  status(): ConnectionStatus {
    const { id, name, port } = this.instrument;
    const flowing = this.stream.channels ? 'reading' : 'waiting';
    const state = this.gapStart === undefined ? flowing : 'lost';
    const hint = this.fault ?? this.clockWarning() ?? this.lineWatch.hint;
    return { id, name, port, state, hint, rate: this.lineWatch.rate, counts: { ...this.stream.counts } };
  }

  /** What to check when no reading came, without waiting out the silence limit. */
  diagnosis(): string {
    if (!this.lineWatch.hint) this.lineWatch.update(this.clock(), this.stream, 0);
    return this.status().hint ?? '';
  }

  clockWarning(): string | undefined {
    const { disagreement } = this.stream.clock;
    if (disagreement === undefined) return undefined;
    const cause =
      disagreement > 0 ? 'behind the computer’s, or readings were lost unnoticed' : 'ahead of the computer’s';
    return `The instrument’s time runs ${cause}. Times and frequencies are in doubt: check the sample rate or the unit of the time field.`;
  }

  private async attach(): Promise<void> {
    this.link = await this.openLink((bytes) => this.receive(bytes));
    this.fault = undefined;
    this.converse();
  }

  private converse(): void {
    this.conversation?.end();
    this.watchdog.restarted();
    this.conversation = new Conversation(
      this.protocol,
      (bytes) => this.send(bytes),
      (decoded) => this.accept(decoded),
    );
    this.started = this.conversation.begin().then(
      () => void (this.fault = undefined),
      (error: unknown) => void (this.fault = messageOf(error)),
    );
  }

  private receive(bytes: Uint8Array): void {
    this.lastArrival = this.clock();
    this.watchdog.heardBytes();
    this.lineWatch.hear(bytes);
    this.monitor.add('received', bytes);
    this.conversation?.receive(bytes);
  }

  private accept(decoded: Decoded): void {
    if (decoded.kind === 'refusal') this.fault = decoded.message;
    if (decoded.kind === 'reading') {
      if (this.watchdog.hasSlept(this.lastArrival)) this.beginGap();
      this.endGap();
      this.watchdog.heardReading();
      // A polled instrument that answers has got over its refusal; a streaming one runs on with the wrong setting.
      if (this.protocol.poll) this.fault = undefined;
    }
    this.stream.accept(decoded, this.lastArrival);
  }

  private beginGap(): void {
    this.handOver();
    if (this.gapStart !== undefined || this.history.lastTime === undefined) return;
    this.gapStart = this.history.lastTime;
    this.listener.gap(this, this.gapStart);
  }

  private endGap(): void {
    if (this.gapStart === undefined) return;
    this.handOver(this.stream.breakOff(this.gapStart));
    this.listener.gap(this, this.gapStart, Math.max(this.gapStart, this.lastArrival));
    this.gapStart = undefined;
  }

  private tick(): void {
    this.conversation?.tick();
    this.handOver();
    const now = this.clock();
    const { silent, action } = this.watchdog.tick(now);
    this.lineWatch.update(now, this.stream, this.watchdog.limit);
    if (silent) this.beginGap();
    if (action) this.mending ??= this.mend(action).finally(() => (this.mending = undefined));
  }

  private async mend(action: 'check' | 'restart'): Promise<void> {
    if (await this.link?.isPresent()) {
      // Reopening would reset an Arduino, so an instrument that is still there is only told to start again.
      const hasCommands = this.protocol.start ?? this.protocol.poll;
      if (action === 'restart' && hasCommands) this.converse();
      return;
    }
    this.beginGap();
    this.conversation?.end();
    await this.link?.close();
    this.link = this.conversation = undefined;
    await this.attach().catch((error: unknown) => {
      this.fault = `The device is gone, and will be reconnected when it is back. ${messageOf(error)}`;
    });
  }
}
