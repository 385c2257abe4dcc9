import { dimensionsOf, findUnit } from '#app/units/find-unit.ts';
import type { Channel, Decoded, Reading } from './protocol.ts';

export interface Arrived {
  decoded: Decoded;
  arrival: number;
}

/** Frames held while the channels are in doubt. */
const [MOST_HELD, MOST_HELD_LABELLED] = [20, 20_000];
/** Seconds for which labels are gathered, since each may come on a line of its own. */
const LABEL_WATCH = 1.2;
const MOST_LABELS = 256;

/** The value in the unit that its channel began with, since an operator can change a gauge's unit at its keypad. */
export function inUnit(value: number, from: string, to: string): number {
  if (from === to || !Number.isFinite(value)) return value;
  const dimension = from && to ? dimensionsOf(from).find((candidate) => findUnit(to, candidate)) : undefined;
  if (!dimension) return NaN;
  const [source, target] = [findUnit(from, dimension)!, findUnit(to, dimension)!];
  return (value * source.factor + source.offset - target.offset) / target.factor;
}

const readingsIn = (frames: readonly Arrived[]): Reading[] =>
  frames.flatMap(({ decoded }) => (decoded.kind === 'reading' ? [decoded] : []));

/** Settles an instrument's channels from its first frames, and from then on gives readings that have just those. */
export class ChannelFinder {
  channels: readonly Channel[] | undefined;
  /** Labels that turned up after the channels were settled. */
  readonly strays = new Set<string>();
  private readonly fromData: boolean;
  private readonly deliver: (frame: Arrived) => void;
  private held: Arrived[] = [];
  private labels: string[] | undefined;
  /** The labelled values of the row that is being gathered. */
  private round: { reading: Reading; arrival: number; seen: Set<number> } | undefined;

  constructor(fromData: boolean, deliver: (frame: Arrived) => void) {
    this.fromData = fromData;
    this.deliver = deliver;
  }

  accept(frame: Arrived): void {
    const { decoded, arrival } = frame;
    if (!this.channels) return this.hold(frame);
    if (decoded.kind !== 'reading') return this.deliver(frame);
    if (this.labels && decoded.labels) return this.gather(decoded, arrival);
    const { channels } = this;
    if (decoded.labels)
      return this.deliver({ decoded: { kind: 'bad', count: 1, words: decoded.labels.join() }, arrival });
    if (this.labels || decoded.values.length !== channels.length)
      return this.deliver({ decoded: { kind: 'bad', count: 1 }, arrival });
    const values = decoded.values.map((value, index) =>
      inUnit(value, decoded.channels[index]!.unit, channels[index]!.unit),
    );
    this.deliver({ decoded: { ...decoded, values }, arrival });
  }

  /** At a time of ∞ nothing more will come, so it waits for no second opinion. */
  tick(now: number): void {
    if (!this.channels) this.settleLabels(now);
    if (now < Infinity) return;
    const [first] = readingsIn(this.held);
    if (first && !this.channels) this.settleByPlace(first.channels);
    this.closeRound();
  }

  /** Channels that come from the data are believed once two readings agree on their number. */
  private hold(frame: Arrived): void {
    const { decoded } = frame;
    const isLike = (other: Reading): boolean =>
      !other.labels && other.values.length === (decoded as Reading).values.length;
    const agrees =
      decoded.kind === 'reading' && !decoded.labels && (!this.fromData || readingsIn(this.held).some(isLike));
    const most = this.held.some((other) => 'labels' in other.decoded) ? MOST_HELD_LABELLED : MOST_HELD;
    if (this.held.push(frame) > most) this.held.shift();
    if (agrees) this.settleByPlace(decoded.channels);
  }

  private settleByPlace(channels: readonly Channel[]): void {
    const first = readingsIn(this.held).find(({ labels, values }) => !labels && values.length === channels.length)!;
    this.settle(
      channels.map(({ name, unit }, index) => ({ name, unit: first.channels[index]!.unit || unit })),
      first,
    );
  }

  /** The channels are the labels from the first that comes twice. Any before it are part of a greeting. */
  private settleLabels(now: number): void {
    const frames = this.held.filter(({ decoded }) => decoded.kind === 'reading' && decoded.labels);
    if (frames.length === 0 || now - frames[0]!.arrival < LABEL_WATCH) return;
    const readings = readingsIn(frames);
    const lastAt = new Map(readings.flatMap(({ labels }, index) => labels!.map((label) => [label, index] as const)));
    const repeated = readings.findIndex(({ labels }, index) => labels!.some((label) => lastAt.get(label)! > index));
    if (repeated < 0 && now < Infinity) return;
    const found = new Map<string, Channel>();
    for (const { labels, channels } of readings.slice(Math.max(0, repeated))) {
      labels!.forEach((label, index) => {
        const { name, unit } = channels[index]!;
        if (found.has(label) || found.size < MOST_LABELS)
          found.set(label, { name, unit: found.get(label)?.unit || unit });
      });
    }
    this.labels = [...found.keys()];
    this.settle([...found.values()], readings[Math.max(0, repeated)]!);
  }

  private settle(channels: readonly Channel[], first: Reading): void {
    const { held } = this;
    [this.channels, this.held] = [channels, []];
    for (const frame of held.slice(held.findIndex(({ decoded }) => decoded === first))) this.accept(frame);
  }

  /** A row ends when it has every label, or when one comes again. */
  private gather(reading: Reading, arrival: number): void {
    const channels = this.channels!;
    const places = reading.labels!.map((label) => this.labels!.indexOf(label));
    if (places.some((place) => this.round?.seen.has(place))) this.closeRound();
    places.forEach((place, index) => {
      if (place < 0) return void (this.strays.size < 5 && this.strays.add(reading.labels![index]!));
      const round = (this.round ??= {
        reading: { ...reading, channels, values: channels.map(() => NaN) },
        arrival,
        seen: new Set(),
      });
      round.reading.values[place] = inUnit(
        reading.values[index]!,
        reading.channels[index]!.unit,
        channels[place]!.unit,
      );
      round.seen.add(place);
    });
    if (this.round?.seen.size === channels.length) this.closeRound();
  }

  private closeRound(): void {
    const { round } = this;
    this.round = undefined;
    if (round) this.deliver({ decoded: round.reading, arrival: round.arrival });
  }
}
