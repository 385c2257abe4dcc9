import { LineSplitter } from '#app/acquisition/framing/line-splitter.ts';
import { textOf } from '#app/acquisition/framing/bytes.ts';
import type { Decoded, Decoder, Protocol, SetupStep } from '#app/acquisition/protocol.ts';
import { UserError } from '#app/errors/user-error.ts';

/** All in seconds. */
const BETWEEN_COMMANDS = 0.03;
const ANSWER_TIMEOUT = 3;
const LONGEST_SETTLING = 0.5;

/** Ticks, not seconds: when this process is held up, bytes wait unread and the line has not been quiet at all. */
const QUIET_TICKS = 3;

/** One run of a protocol: sets the instrument up, starts it, and keeps one request in flight if it is polled. */
export class Conversation {
  private readonly protocol: Protocol;
  private readonly write: (bytes: Uint8Array) => void;
  private readonly deliver: (decoded: Decoded) => void;
  private readonly decoder: Decoder;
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
    this.write = (bytes) => void (this.ended || write(bytes));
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
    if (this.protocol.poll) void this.poll(this.protocol.poll);
  }

  receive(bytes: Uint8Array): void {
    this.quietTicks = 0;
    if (this.listening) {
      this.bytesHeard += bytes.length;
      this.pass(this.decoder.push(bytes));
    } else {
      const [line] = this.answers.push(bytes);
      this.answer ??= line;
    }
    this.wake?.();
  }

  tick(): void {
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
    for (const frame of frames) this.deliver(frame);
  }

  private async setUp({ send, wait = BETWEEN_COMMANDS, answer }: SetupStep): Promise<void> {
    this.answers = new LineSplitter();
    this.answer = undefined;
    this.write(send);
    await this.until(() => answer !== undefined && this.answer !== undefined, answer ? ANSWER_TIMEOUT : wait);
    if (!answer || this.ended) return;
    if (this.answer !== undefined) return answer(this.answer);
    throw new UserError(
      `No answer to ${textOf(send).trim()} Check the power, the cable (it may need a null modem), the baud rate and the parity.`,
      'device',
    );
  }

  private async poll({ request, interval, timeout }: NonNullable<Protocol['poll']>): Promise<void> {
    const seconds = (): number => performance.now() / 1000;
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

  private until(isMet: () => boolean, seconds: number): Promise<void> {
    return new Promise((resolve) => {
      const finish = (): void => {
        clearTimeout(timer);
        this.wake = undefined;
        resolve();
      };
      const timer = setTimeout(finish, seconds * 1000);
      this.wake = () => void ((this.ended || isMet()) && finish());
      this.wake();
    });
  }
}
