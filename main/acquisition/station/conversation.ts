import { LineSplitter } from '#app/acquisition/framing/line-splitter.ts';
import { EchoFilter } from '#app/acquisition/framing/echo-filter.ts';
import { joinBytes, textOf } from '#app/acquisition/framing/bytes.ts';
import type { Decoded, Decoder, Protocol, SetupStep } from '#app/acquisition/protocol.ts';
import { UserError } from '#app/errors/user-error.ts';

/** All in seconds. */
const BETWEEN_COMMANDS = 0.03;
const ANSWER_TIMEOUT = 3;
const LONGEST_SETTLING = 0.5;
/** Opening its port restarts an Arduino, which is then deaf for a second or two. */
const [REPEAT_START, LONGEST_DEAFNESS] = [0.6, 4];
/** A damaged byte is in the frame that is being read, or in the one that it ends. */
const SPOILT_BY_A_BYTE = 2;

/** Ticks, not seconds: when this process is held up, bytes wait unread and the line has not been quiet at all. */
const QUIET_TICKS = 3;

const seconds = (): number => performance.now() / 1000;

/** One run of a protocol: sets the instrument up, starts it, and keeps one request in flight if it is polled. */
export class Conversation {
  private readonly protocol: Protocol;
  private readonly write: (bytes: Uint8Array) => void;
  private readonly deliver: (decoded: Decoded) => void;
  private readonly decoder: Decoder;
  private readonly echoes = new EchoFilter();
  private reply: Uint8Array = new Uint8Array();
  private spoilt = 0;
  private startedAt: number | undefined;
  private repeats = 0;
  private answers = new LineSplitter();
  private answer: string | undefined;
  private listening: boolean;
  private ended = false;
  private quietTicks = 0;
  private bytesHeard = 0;
  private framesHeard = 0;
  private wake: (() => void) | undefined;

  constructor(protocol: Protocol, write: (bytes: Uint8Array) => void, deliver: (decoded: Decoded) => void) {
    this.protocol = protocol;
    this.decoder = protocol.createDecoder();
    this.write = (bytes) => {
      if (this.ended) return;
      this.echoes.sent(bytes);
      write(bytes);
    };
    this.deliver = deliver;
    this.listening = protocol.setup.length === 0;
  }

  /** Resolves once the instrument has been started. Throws a UserError if it refuses its set-up. */
  async begin(): Promise<void> {
    for (const step of this.protocol.setup) await this.setUp(step);
    if (!this.listening) [this.listening, this.quietTicks] = [true, 0];
    // A quiet line before the start tells the decoder that the first byte begins a frame.
    await this.until(() => this.quietTicks >= QUIET_TICKS || this.bytesHeard > 0, LONGEST_SETTLING);
    if (this.protocol.start) this.write(this.protocol.start);
    if (this.protocol.setup.length === 0) this.startedAt = seconds();
    if (this.protocol.poll) void this.poll(this.protocol.poll);
  }

  receive(received: Uint8Array, damaged = false): void {
    const bytes = this.echoes.pass(received);
    if (bytes.length === 0) return;
    if (damaged && this.listening) this.spoilt = SPOILT_BY_A_BYTE;
    this.quietTicks = 0;
    if (this.listening) {
      this.bytesHeard += bytes.length;
      this.pass(this.decoder.push(bytes));
    } else {
      const [line] = this.answers.push(bytes);
      this.answer ??= line;
      this.reply = joinBytes(this.reply.subarray(-64), bytes);
    }
    this.wake?.();
  }

  tick(): void {
    this.repeatStart();
    if (++this.quietTicks !== QUIET_TICKS || !this.listening) return;
    this.pass(this.decoder.pause());
    this.wake?.();
  }

  end(): void {
    this.ended = true;
    this.wake?.();
  }

  private pass(frames: readonly Decoded[]): void {
    this.framesHeard += frames.length;
    for (const frame of frames) {
      if (frame.kind === 'reading') this.startedAt = undefined;
      const isSpoilt = this.spoilt > 0 && this.spoilt-- > 0;
      this.deliver(isSpoilt ? { kind: 'bad', count: 1 } : frame);
    }
  }

  /** Until the first reading. After that, and after the first seconds, it is left to the watchdog. */
  private repeatStart(): void {
    const { start, sampleRate = Infinity } = this.protocol;
    const due = (this.repeats + 1) * Math.max(REPEAT_START, 2 / sampleRate);
    if (!start || this.startedAt === undefined || due > LONGEST_DEAFNESS || seconds() - this.startedAt < due) return;
    this.repeats++;
    this.write(start);
  }

  private async setUp({ send, wait = BETWEEN_COMMANDS, answer, reply }: SetupStep): Promise<void> {
    this.answers = new LineSplitter();
    this.answer = undefined;
    this.reply = new Uint8Array();
    this.write(send);
    await this.until(() => answer !== undefined && this.answer !== undefined, answer ? ANSWER_TIMEOUT : wait);
    const decoded = reply?.(this.reply);
    if (decoded) this.deliver(decoded);
    if (!answer || this.ended) return;
    if (this.answer !== undefined) return answer(this.answer);
    throw new UserError(
      `No answer to ${textOf(send).trim()} Check the power, the cable (it may need a null modem), the baud rate and the parity.`,
      'device',
    );
  }

  private async poll({ request, interval, timeout }: NonNullable<Protocol['poll']>): Promise<void> {
    for (let due = seconds(); !this.ended;) {
      const { bytesHeard, framesHeard } = this;
      this.write(request);
      await this.until(() => this.framesHeard > framesHeard, timeout);
      // A damaged answer is counted by the decoder; only no answer at all is counted here.
      if (!this.ended && this.bytesHeard === bytesHeard) this.deliver({ kind: 'bad', count: 1 });
      // The least rest is above the 3.5 characters of silence that Modbus needs at 9600 baud.
      due = Math.max(due + interval, seconds() + 0.005);
      await this.until(() => false, due - seconds());
    }
  }

  private until(isMet: () => boolean, timeout: number): Promise<void> {
    return new Promise((resolve) => {
      const finish = (): void => {
        clearTimeout(timer);
        this.wake = undefined;
        resolve();
      };
      const timer = setTimeout(finish, timeout * 1000);
      this.wake = () => void ((this.ended || isMet()) && finish());
      this.wake();
    });
  }
}
