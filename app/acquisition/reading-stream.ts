import { GapFiller } from '#app/acquisition/timing/gap-filler.ts';
import { LossFinder } from '#app/acquisition/timing/loss-finder.ts';
import type { Row } from '#app/acquisition/timing/row.ts';
import { MOST_PACE_ERROR, SampleClock } from '#app/acquisition/timing/sample-clock.ts';
import { Sequence } from '#app/acquisition/timing/sequence.ts';
import { listedInQuotes } from '#app/text/words.ts';
import { formatPlain } from '#app/units/format-number.ts';
import type { Block } from './block.ts';
import { ChannelFinder, type Arrived } from './channel-finder.ts';
import type { Channel, Decoded, Protocol, Reading } from './protocol.ts';

export interface Counts {
  readings: number;
  /** Readings that were damaged, unanswered or lost. */
  badFrames: number;
  /** Single values that were over range or flagged. */
  overRange: number;
}

type Traits = Pick<Protocol, 'sampleRate' | 'findsChannels' | 'mayTare' | 'poll'>;

/** What boards print as they start. */
const STARTING = /\btar(e|ed|ing)\b|zeroing|\b(re)?(start|boot)|\breset|initiali[sz]/i;
const MOST_GREETINGS = 50;
/** Seconds that a reading out of sequence waits for the next. */
const LONGEST_DOUBT = 1;

const hertz = (rate: number): string => `${formatPlain(rate, 3)} Hz`;

/** Turns what a decoder finds into timed rows of fixed channels, with a row of NaN for each reading that was lost. */
export class ReadingStream {
  /** Hz: the instrument's own word if it has given it, and otherwise the stated rate. */
  sampleRate: number | undefined;
  private readonly traits: Traits;
  private readonly tally: Counts = { readings: 0, badFrames: 0, overRange: 0 };
  private readonly finder: ChannelFinder;
  private readonly sequence = new Sequence();
  private readonly clock: SampleClock;
  private readonly filler: GapFiller;
  private readonly greetings = new Set<string>();
  private losses: LossFinder | undefined;
  private previous: (Pick<Row, 'arrival' | 'position' | 'time'> & Pick<Reading, 'reference'>) | undefined;
  /** What has happened since the last reading. */
  private pending: Pick<Row, 'afterWords' | 'newZero'> & { bad: number; isBrokenOff?: boolean } = { bad: 0 };
  /** A reading out of sequence, and the bad frames after it. */
  private doubted: Arrived[] = [];
  private rateWarning: string | undefined;

  constructor(traits: Traits, start: number) {
    this.traits = traits;
    this.sampleRate = traits.sampleRate;
    this.finder = new ChannelFinder(Boolean(traits.findsChannels), (frame) => this.check(frame));
    this.clock = new SampleClock(start);
    this.filler = new GapFiller(Boolean(traits.mayTare));
  }

  get channels(): readonly Channel[] | undefined {
    return this.finder.channels;
  }

  get counts(): Counts {
    return { ...this.tally, badFrames: this.tally.badFrames + this.filler.uncounted };
  }

  /** Whether the instrument printed a greeting, as a board does when opening its port has restarted it. */
  get hasGreeted(): boolean {
    return [...this.greetings].some((words) => !/[,;\t(]/.test(words) || STARTING.test(words));
  }

  /** Whether a pause in the readings will be found and marked here. */
  get findsGaps(): boolean {
    return Boolean(this.losses?.isWatching);
  }

  warnings(): string[] {
    const { disagreement } = this.clock;
    const strays = [...this.finder.strays];
    return [
      this.rateWarning,
      disagreement !== undefined &&
        `The instrument’s time runs ${disagreement > 0 ? 'behind' : 'ahead of'} the computer’s. Times and frequencies are in doubt: check the sample rate or the unit of the time field.`,
      strays.length > 0 &&
        `Values labelled ${listedInQuotes(strays.slice(0, 1))} came only after the channels were settled, and are not recorded.`,
    ].filter((warning) => typeof warning === 'string');
  }

  accept(decoded: Decoded, arrival: number): void {
    if (decoded.kind === 'rate') return this.adoptRate(decoded.sampleRate);
    if (!this.channels && decoded.kind === 'bad' && decoded.words && this.greetings.size < MOST_GREETINGS)
      this.greetings.add(decoded.words);
    // An instrument that streams refuses a command between its readings, and one that is polled in place of a reading.
    if (decoded.kind !== 'refusal' || this.traits.poll) this.finder.accept({ decoded, arrival });
  }

  noteFullQueue(arrival: number): void {
    this.losses?.noteFullQueue(arrival);
  }

  /** The zero of the next reading is in doubt. `cause` says what the instrument did. */
  doubtZero(cause: string): void {
    this.pending.newZero ??= cause;
  }

  /** The rows whose times are known by `now`. At a time of ∞, that is all that have come. */
  take(now: number): Block | undefined {
    this.finder.tick(now);
    if (now - (this.doubted[0]?.arrival ?? Infinity) > LONGEST_DOUBT) this.resolveDoubt(true);
    const rows = this.losses?.release(now) ?? [];
    if (rows.length === 0) return undefined;
    return this.filler.fill(rows, this.clock.stamp(rows, this.trustedPace()), this.channels!.length);
  }

  /** The instrument was lost, and is back. Returns one missing row. Call `take(Infinity)` first. */
  breakOff(): Block | undefined {
    this.pending = { ...this.pending, bad: 0, isBrokenOff: true };
    this.losses?.restart();
    this.clock.restart();
    return this.filler.breakOff(this.channels?.length ?? 0);
  }

  /** Nothing more will come: gives up waiting for a reading to follow the lost ones. */
  end(): void {
    this.finder.tick(Infinity);
    this.resolveDoubt(true);
    const { previous, pending } = this;
    if (!previous || pending.bad === 0) return;
    const position = previous.position + pending.bad;
    this.losses!.add({ ...previous, position, values: undefined, counted: pending.bad });
    [this.previous, this.pending] = [{ ...previous, position }, { bad: 0 }];
  }

  private adoptRate(reported: number): void {
    const { sampleRate: stated } = this.traits;
    if (this.losses) return;
    this.sampleRate = reported;
    if (stated === undefined || Math.abs(reported / stated - 1) < 0.001) return;
    this.rateWarning = `The sample rate is given as ${hertz(stated)}, but the instrument reports ${hertz(reported)}. Its own rate is used.`;
  }

  /** Seconds for one unit of the rows' own scale, unless they are to be timed by their arrival. */
  private trustedPace(): number | undefined {
    const { sampleRate } = this;
    if (this.previous!.time !== undefined) return 1;
    if (sampleRate === undefined) return undefined;
    const found = 1 / this.losses!.pace!;
    if (Math.abs(found / sampleRate - 1) <= MOST_PACE_ERROR) return 1 / sampleRate;
    this.rateWarning ??= `The sample rate is given as ${hertz(sampleRate)}, but readings come at about ${hertz(found)}. They are timed as they arrive. Check the rate, and whether the baud rate can carry it.`;
    return undefined;
  }

  private check(frame: Arrived): void {
    const { decoded } = frame;
    const odd = this.doubted[0]?.decoded as Reading | undefined;
    if (odd && decoded.kind !== 'reading') return void this.doubted.push(frame);
    if (odd && decoded.kind === 'reading') this.resolveDoubt(!this.sequence.isDamaged(odd, decoded));
    if (decoded.kind === 'reading' && !this.sequence.isPlain(decoded)) this.doubted.push(frame);
    else this.add(frame);
  }

  private resolveDoubt(isSound: boolean): void {
    const frames = this.doubted.splice(0);
    if (!isSound) frames[0]!.decoded = { kind: 'bad', count: 1 };
    for (const frame of frames) this.add(frame);
  }

  private add({ decoded, arrival }: Arrived): void {
    if (decoded.kind === 'reading') return this.addReading(decoded, arrival);
    const { count = 1, words } = decoded.kind === 'bad' ? decoded : {};
    this.pending.bad += count;
    this.tally.badFrames += count;
    if (!words || !this.traits.mayTare) return;
    this.pending.afterWords = true;
    if (STARTING.test(words) || (this.hasGreeted && this.greetings.has(words)))
      this.doubtZero(`printed "${words.slice(0, 60)}"`);
  }

  private addReading(reading: Reading, arrival: number): void {
    const { previous, sampleRate } = this;
    const { values, reference } = reading;
    const hasTimeField = reading.time !== undefined;
    const losses = (this.losses ??= new LossFinder({
      nominalPace: hasTimeField ? 1 : sampleRate && 1 / sampleRate,
      hasTimeField,
      framesAreSure: reading.counter !== undefined || this.traits.poll !== undefined,
    }));
    const step = this.sequence.advance(reading, arrival - (previous?.arrival ?? arrival), this.pending.bad);
    if (step.restarted) this.doubtZero('began its count or its time again, as when it restarts');
    if (previous && reference !== previous.reference && reference) this.doubtZero('changed between gross and net');
    const { bad, afterWords, newZero, isBrokenOff } = this.pending;
    const lost = isBrokenOff ? 0 : Math.max(step.lost ?? bad, reading.afterLoss ? 1 : 0);
    const position = (previous?.position ?? 0) + lost + 1;
    const time = hasTimeField ? (previous?.time ?? 0) + (step.seconds ?? 0) : undefined;
    const mayBeSpliced = isBrokenOff && !hasTimeField && losses.maySplice;
    losses.add({
      arrival,
      position,
      time,
      values: mayBeSpliced ? undefined : values,
      counted: bad,
      afterLoss: lost > bad,
      afterWords,
      newZero,
    });
    // A label that is not in every row is no fault.
    for (const value of values)
      if (reading.labels ? Math.abs(value) === Infinity : !Number.isFinite(value)) this.tally.overRange++;
    this.tally.readings++;
    this.previous = { arrival, position, time, reference: reference ?? previous?.reference };
    this.pending = { bad: 0 };
  }
}
