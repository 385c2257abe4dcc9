import { dimensionsOf, findUnit } from '#app/units/find-unit.ts';
import type { Block } from './block.ts';
import type { Channel, Decoded, Protocol, Reading } from './protocol.ts';
import { SampleClock, type Arrival } from './sample-clock.ts';

export interface Counts {
  readings: number;
  /** Readings that were damaged, unanswered or skipped by the instrument's counter. */
  badFrames: number;
  /** Single values that were over range or flagged. */
  overRange: number;
}

interface Row extends Arrival {
  values?: readonly number[];
}

/** More lost readings than this in a row are stored, like a gap, as one missing row. */
const MOST_SKIPPED = 10_000;
/** Readings held while the channels are in doubt. */
const MOST_HELD = 20;

/** The value in the unit that its channel began with, since an operator can change a gauge's unit at its keypad. */
function inUnit(value: number, from: string, to: string): number {
  if (from === to) return value;
  const dimension = from && to ? dimensionsOf(from).find((candidate) => findUnit(to, candidate)) : undefined;
  if (!dimension) return NaN;
  const [source, target] = [findUnit(from, dimension)!, findUnit(to, dimension)!];
  return (value * source.factor + source.offset - target.offset) / target.factor;
}

/** Turns what a decoder finds into timed rows of fixed channels, with a row of NaN for each reading that was lost. */
export class ReadingStream {
  channels: readonly Channel[] | undefined;
  readonly counts: Counts = { readings: 0, badFrames: 0, overRange: 0 };
  readonly clock: SampleClock;
  private readonly protocol: Pick<Protocol, 'sampleRate' | 'findsChannels'>;
  private held: { decoded: Decoded; arrival: number }[] = [];
  private rows: Row[] = [];
  private lost = 0;
  private previous: { time?: number | undefined; arrival: number } | undefined;
  private counters: [beforeLast: number, last: number] = [NaN, NaN];
  private position = 0;

  constructor(protocol: Pick<Protocol, 'sampleRate' | 'findsChannels'>, start: number) {
    this.protocol = protocol;
    this.clock = new SampleClock(start);
  }

  accept(decoded: Decoded, arrival: number): void {
    if (!this.channels) this.hold(decoded, arrival);
    else if (decoded.kind === 'reading' && decoded.values.length === this.channels.length) this.add(decoded, arrival);
    else {
      const count = decoded.kind === 'bad' ? decoded.count : 1;
      this.lost += count;
      this.counts.badFrames += count;
    }
  }

  /** The rows since the last call. */
  take(): Block | undefined {
    const { rows, channels } = this;
    if (rows.length === 0 || !channels) return undefined;
    this.rows = [];
    const columns = channels.map(() => new Float64Array(rows.length));
    rows.forEach(({ values }, row) => {
      for (let channel = 0; channel < columns.length; channel++)
        columns[channel]![row] = values ? values[channel]! : NaN;
    });
    return { times: Float64Array.from(this.clock.stamp(rows)), columns };
  }

  /** The instrument was lost. Returns one missing row, so that no line is drawn across the gap. Call `take` first. */
  breakOff(time: number): Block | undefined {
    this.lost = 0;
    this.previous = undefined;
    this.clock.restart();
    this.rows.push({ arrival: time });
    const block = this.take();
    this.rows = [];
    this.clock.restart();
    return block;
  }

  /** Nothing more will come: gives up waiting for a second opinion, and for a reading to follow the lost ones. */
  end(now: number): void {
    const first = this.held.find(({ decoded }) => decoded.kind === 'reading');
    if (first) this.settle((first.decoded as Reading).channels);
    const { time, arrival = now } = this.previous ?? {};
    const step = 1 / (this.protocol.sampleRate ?? Infinity);
    for (let row = 1; row <= Math.min(this.lost, MOST_SKIPPED); row++) {
      this.rows.push({ arrival, time: time === undefined ? undefined : time + row * step });
    }
    this.lost = 0;
  }

  /** Channels that come from the data are believed once two readings agree on their number. */
  private hold(decoded: Decoded, arrival: number): void {
    const agrees =
      decoded.kind === 'reading' &&
      (!this.protocol.findsChannels ||
        this.held.some(
          (other) => other.decoded.kind === 'reading' && other.decoded.values.length === decoded.values.length,
        ));
    this.held = [...this.held.slice(-MOST_HELD), { decoded, arrival }];
    if (agrees) this.settle(decoded.channels);
  }

  private settle(channels: readonly Channel[]): void {
    const { held } = this;
    const first = held.findIndex(
      ({ decoded }) => decoded.kind === 'reading' && decoded.values.length === channels.length,
    );
    const firstChannels = (held[first]!.decoded as Reading).channels;
    this.channels = channels.map(({ name, unit }, index) => ({ name, unit: firstChannels[index]!.unit || unit }));
    this.held = [];
    for (const { decoded, arrival } of held.slice(first)) this.accept(decoded, arrival);
  }

  private add(reading: Reading, arrival: number): void {
    const skipped = this.lostBefore(reading);
    const lost = skipped > MOST_SKIPPED ? 1 : skipped;
    const { sampleRate } = this.protocol;
    this.position += skipped + 1;
    const time = reading.time ?? (sampleRate === undefined ? undefined : this.position / sampleRate);
    const before = this.previous?.time ?? time;
    for (let row = 1; row <= lost; row++) {
      this.rows.push({
        arrival,
        time: time === undefined ? undefined : before! + ((time - before!) * row) / (lost + 1),
      });
    }
    const values = reading.values.map((value, index) =>
      inUnit(value, reading.channels[index]!.unit, this.channels![index]!.unit),
    );
    for (const value of values) if (Number.isNaN(value)) this.counts.overRange++;
    this.rows.push({ arrival, time, values });
    this.counts.readings++;
    this.previous = { time, arrival };
  }

  /** The instrument's counter knows best; without one, each bad frame was a reading. */
  private lostBefore({ counter = NaN }: Reading): number {
    const seen = this.lost;
    const [beforeLast, last] = this.counters;
    [this.lost, this.counters] = [0, [last, counter]];
    if (!this.previous) return 0;
    // A counter that goes back has wrapped round or restarted. One that then carries on as before had lost a digit.
    const skipped = last < beforeLast && counter === beforeLast + 2 ? 0 : counter - last - 1;
    if (!(skipped >= 0)) return seen;
    this.counts.badFrames += Math.max(0, skipped - seen);
    return skipped;
  }
}
