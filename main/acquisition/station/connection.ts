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
import type { ControlLines, Link, OpenLink } from '#main/acquisition/ports/link.ts';

const TICK_MS = 40;
/** What a port's driver holds. So many bytes at once may mean that it had no room for more. */
const QUEUE_BYTES = 4000;
const MOST_REFUSALS = 5;
/** Seconds. Readings that begin this soon after a start command were started by it. */
const STARTED_WITHIN = 0.5;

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
  /** What the instrument did that may have changed its zero, until it is zeroed again. */
  zeroDoubt: string | undefined;
  /** The same, even after that: a resumed recording keeps its first zeros. */
  lastZeroDoubt: string | undefined;
  private readonly refusals = new Set<string>();
  private restartedAt = -Infinity;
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
    this.stream.end();
    this.handOverAll();
  }

  send(bytes: Uint8Array): void {
    this.monitor.add('sent', bytes);
    this.link?.write(bytes);
  }

  async setLines(lines: ControlLines): Promise<boolean> {
    return (await this.link?.setLines(lines)) ?? false;
  }

  async isPresent(): Promise<boolean> {
    return (await this.link?.isPresent()) ?? false;
  }

  /** Readings per second, over the last few. */
  get rate(): number {
    const blocks = this.history.since((this.history.lastTime ?? 0) - 5);
    const rows = blocks.reduce((count, { times }) => count + times.length, 0);
    const measured = rows > 1 ? (rows - 1) / (this.history.lastTime! - blocks[0]!.times[0]!) : undefined;
    return measured ?? this.stream.sampleRate ?? 1;
  }

  /** Passes on the readings whose times are known. Those that came late are held until it is clear why. */
  handOver(): void {
    this.pass(this.stream.take(this.clock()));
  }

  handOverAll(): void {
    this.pass(this.stream.take(Infinity));
  }

  status(): ConnectionStatus {
    const { id, name, port } = this.instrument;
    const flowing = this.stream.channels ? 'reading' : 'waiting';
    const state = this.gapStart === undefined ? flowing : 'lost';
    const zeroHint = this.zeroDoubt && `It ${this.zeroDoubt}. Its zero may have changed: unload it and zero again.`;
    const hint = this.fault ?? zeroHint ?? this.warnings()[0] ?? this.lineWatch.hint;
    return { id, name, port, state, hint, rate: this.lineWatch.rate, counts: this.stream.counts };
  }

  /** What to check when no reading came, without waiting out the silence limit. */
  diagnosis(): string {
    if (!this.lineWatch.hint) this.lineWatch.update(this.clock(), this.stream, 0);
    return this.status().hint ?? '';
  }

  /** What a recording of it should say. */
  warnings(): string[] {
    return [...this.refusals, ...this.stream.warnings()];
  }

  private pass(block: Block | undefined): void {
    if (!block) return;
    for (const mark of block.marks ?? []) if (mark.kind === 'zero') this.zeroDoubt = this.lastZeroDoubt = mark.cause;
    this.history.add(block);
    this.listener.block(this, block);
  }

  private async attach(): Promise<void> {
    this.link = await this.openLink((bytes, damaged) => this.receive(bytes, damaged));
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

  private receive(bytes: Uint8Array, damaged: boolean | undefined): void {
    this.lastArrival = this.clock();
    if (bytes.length >= QUEUE_BYTES) this.stream.noteFullQueue(this.lastArrival);
    this.watchdog.heardBytes();
    this.lineWatch.hear(bytes);
    this.monitor.add('received', bytes);
    this.conversation?.receive(bytes, damaged);
  }

  private accept(decoded: Decoded): void {
    if (decoded.kind === 'refusal' && this.protocol.poll) this.fault = decoded.message;
    // An instrument that streams runs on with the wrong setting.
    else if (decoded.kind === 'refusal' && this.refusals.size < MOST_REFUSALS) this.refusals.add(decoded.message);
    if (decoded.kind === 'reading') {
      this.checkForSleep(this.lastArrival);
      this.endGap();
      this.watchdog.heardReading();
      // A polled instrument that answers has got over its refusal.
      if (this.protocol.poll) this.fault = undefined;
    }
    this.stream.accept(decoded, this.lastArrival);
  }

  /** What the port kept through a sleep is from before it, which only a stream that is watched for losses can allow for. */
  private checkForSleep(now: number): void {
    if (this.watchdog.hasSlept(now) && !this.stream.findsGaps) this.beginGap();
  }

  private beginGap(): void {
    if (this.stream.channels) this.handOverAll();
    if (this.gapStart !== undefined || this.history.lastTime === undefined) return;
    this.gapStart = this.history.lastTime;
    this.listener.gap(this, this.gapStart);
  }

  private endGap(): void {
    if (this.gapStart === undefined) return;
    this.pass(this.stream.breakOff());
    if (this.protocol.mayTare && this.protocol.start && this.lastArrival - this.restartedAt < STARTED_WITHIN) {
      this.stream.doubtZero('had to be started again, as after a restart');
    }
    this.listener.gap(this, this.gapStart, Math.max(this.gapStart, this.lastArrival));
    this.gapStart = undefined;
  }

  private tick(): void {
    this.conversation?.tick();
    this.handOver();
    const now = this.clock();
    this.checkForSleep(now);
    const { silent, action } = this.watchdog.tick(now);
    this.lineWatch.update(now, this.stream, this.watchdog.limit);
    if (silent) this.beginGap();
    if (action) this.mending ??= this.mend(action).finally(() => (this.mending = undefined));
  }

  private async mend(action: 'check' | 'restart'): Promise<void> {
    if (await this.link?.isPresent()) {
      // Reopening would reset an Arduino, so an instrument that is still there is only told to start again.
      const hasCommands = this.protocol.start ?? this.protocol.poll;
      if (action !== 'restart' || !hasCommands) return;
      this.restartedAt = this.clock();
      return this.converse();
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
