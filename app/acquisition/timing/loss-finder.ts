import { least, min } from 'd3-array';
import { Envelope } from './envelope.ts';
import { ownOf, type Row } from './row.ts';
import { MOST_PACE_ERROR } from './sample-clock.ts';

/** All in seconds. The shortest loss that is told from delay, where the instrument's pace is exact and where it is not. */
const [LEAST_LOSS, LEAST_LOSS_UNSTATED] = [0.04, 0.4];
/** How long late readings are watched, to see whether they catch up. */
const [WATCH, LONGEST_WATCH] = [0.6, 10];
/** With no reading for this long, those that are held are judged as they are. */
const SILENCE = 1.5;
/** How long a serial adapter may hold bytes back. */
const LATENCY = 0.02;
/** An instrument slower than this is quiet between its frames, so a loss does not cut one in two. */
const SLOW_PACE = 0.2;

export interface StreamTraits {
  /** Seconds for one unit of a row's own scale, where that is known. */
  nominalPace: number | undefined;
  hasTimeField: boolean;
  /** Whether a frame that was cut in two would show, or cannot occur: the instrument counts, or is polled. */
  framesAreSure: boolean;
}

type Lateness = (row: Row) => number;

/**
 * Finds the readings that never arrived, where nothing in the data tells. Readings that come late are held. If later
 * ones are on time again, they were only delayed. If all stay late by the same amount, that much was lost. If they grow
 * steadily later, the instrument has another pace.
 *
 *     lateness    delayed: __|\__      lost: __|‾‾‾‾      held up, and the port's queue ran over: __|\___
 */
export class LossFinder {
  private readonly traits: StreamTraits;
  private readonly envelope: Envelope;
  private held: Row[] = [];
  /** Readings found to be lost so far, by which all later positions move. */
  private shift = 0;
  /** A stated rate is tried against the first readings before any is timed by it. */
  private onTrial: boolean;
  private lastArrival = NaN;
  private usualWait = 0;
  private fullQueueAt = -Infinity;
  private overrunAt = -Infinity;

  constructor(traits: StreamTraits) {
    this.traits = traits;
    this.envelope = new Envelope(traits.nominalPace, 0.25, 40);
    this.onTrial = traits.nominalPace !== undefined && !traits.hasTimeField;
  }

  get pace(): number | undefined {
    return this.envelope.pace;
  }

  /** Whether the readings come regularly enough for a loss to show. */
  get isWatching(): boolean {
    const { envelope } = this;
    if (this.traits.hasTimeField || this.keepsNominalPace) return !envelope.isEmpty;
    return envelope.isSteady(Math.max(0.25, (envelope.pace ?? 0) / 2));
  }

  /** Whether the frame at which a loss ends may be made of parts of two. */
  get maySplice(): boolean {
    return this.traits.hasTimeField || (!this.traits.framesAreSure && (this.pace ?? Infinity) < SLOW_PACE);
  }

  add(row: Row): void {
    row.position += this.shift;
    const before = this.held.at(-1);
    // A count or time that leaps after a late frame: that frame began before the loss, and may have ended after it.
    if (row.afterLoss && before && this.isWatching && this.lateness()(before) > this.tolerance)
      before.values = undefined;
    this.held.push(row);
  }

  /** So many bytes came at once that the port's queue may have been full, unless they always come so. */
  noteFullQueue(arrival: number): void {
    if (arrival - this.fullQueueAt > SILENCE) this.overrunAt = arrival;
    this.fullQueueAt = arrival;
  }

  /** The readings to come bear no relation to those before. Call `release(Infinity)` first. */
  restart(): void {
    this.envelope.restart();
    this.lastArrival = NaN;
  }

  /** The rows whose places are now known. At a time of ∞, that is all of them. */
  release(now: number): Row[] {
    if (this.held.length === 0 || (this.onTrial && !this.tryStatedRate(now))) return [];
    let released: Row[] = [];
    do {
      const firstArrival = this.held[0]!.arrival;
      if (this.envelope.isEmpty) released = released.concat(this.pass(({ arrival }) => arrival === firstArrival));
      if (!this.isWatching) return released.concat(this.pass(() => true));
      const [lateness, { tolerance }] = [this.lateness(), this];
      released = released.concat(this.pass((row) => lateness(row) <= tolerance));
    } while (this.held.length > 0 && this.judge(now, released));
    return released;
  }

  private get keepsNominalPace(): boolean {
    return Math.abs(this.pace! / this.traits.nominalPace! - 1) <= MOST_PACE_ERROR;
  }

  private get tolerance(): number {
    const pace = this.pace!;
    if (this.traits.hasTimeField) return LEAST_LOSS;
    const ranOver = this.overrunAt >= this.lastArrival;
    return this.keepsNominalPace || ranOver
      ? Math.max(LEAST_LOSS, 0.75 * pace)
      : Math.max(LEAST_LOSS_UNSTATED, 1.5 * pace);
  }

  private lateness(): Lateness {
    const lateness = this.envelope.lateness();
    return (row) => lateness(ownOf(row), row.arrival);
  }

  /** Lets go of the held rows up to the last that meets the test. */
  private pass(isSettled: (row: Row) => boolean): Row[] {
    const rows = this.held.splice(0, this.held.findLastIndex(isSettled) + 1);
    for (const row of rows) {
      this.envelope.add(ownOf(row), row.arrival);
      const wait = row.arrival - this.lastArrival;
      // One long wait is no habit, and the pieces of one burst are not waits.
      if (wait > 0.002) this.usualWait += 0.2 * (Math.min(wait, 4 * (this.usualWait || wait)) - this.usualWait);
      this.lastArrival = row.arrival;
    }
    return rows;
  }

  /** The most punctual row of each third of the held ones, once they have been watched for long enough. */
  private thirds(lateness: Lateness): [Row, Row, Row] | undefined {
    const { held } = this;
    const ends = held.filter((row, index) => (held[index + 1]?.arrival ?? Infinity) - row.arrival > 0.002);
    if (ends.length < 3 || held.at(-1)!.arrival - held[0]!.arrival < WATCH) return undefined;
    const third = (index: number): Row =>
      least(ends.slice(Math.floor((index * ends.length) / 3), Math.floor(((index + 1) * ends.length) / 3)), lateness)!;
    return [third(0), third(1), third(2)];
  }

  /** The pace of three rows that lie on a line which is clearly not the present one. */
  private otherPace([first, middle, last]: [Row, Row, Row], lateness: Lateness): number | undefined {
    const slope = (from: Row, to: Row): number => (lateness(to) - lateness(from)) / (ownOf(to) - ownOf(from));
    const evenness = slope(first, middle) / slope(middle, last);
    const isClear = Math.abs(lateness(last) - lateness(first)) > 1.5 * LATENCY && evenness > 0.5 && evenness < 2;
    return isClear ? (last.arrival - first.arrival) / (ownOf(last) - ownOf(first)) : undefined;
  }

  /** Returns whether the trial is over. */
  private tryStatedRate(now: number): boolean {
    const lateness: Lateness = (row) => row.arrival - ownOf(row) * this.pace!;
    const thirds = this.thirds(lateness);
    if (!thirds && now - this.held[0]!.arrival < SILENCE) return false;
    this.envelope.restart(thirds && this.otherPace(thirds, lateness));
    this.onTrial = false;
    return true;
  }

  /** Decides about the held rows, which are all late. Returns false while it is too soon to tell. */
  private judge(now: number, released: Row[]): boolean {
    const { held, envelope } = this;
    const lateness = this.lateness();
    const thirds = this.thirds(lateness);
    const isOver = now - held.at(-1)!.arrival > Math.max(SILENCE, this.traits.hasTimeField ? 0 : 3 * this.pace!);
    const isCatchingUp = thirds && lateness(thirds[2]) < lateness(thirds[1]) - LATENCY;
    if (!isOver && (!thirds || (isCatchingUp && now - held[0]!.arrival < LONGEST_WATCH))) return false;

    const pace = thirds && !isCatchingUp ? this.otherPace(thirds, lateness) : undefined;
    const seconds = min(held, lateness)!;
    // With nothing after them to go by, readings that are only a little late were most likely delayed.
    if (pace === undefined && !this.traits.hasTimeField && (thirds || seconds > LEAST_LOSS_UNSTATED)) {
      this.placeLoss(seconds, lateness);
      return true;
    }
    envelope.restart(pace);
    for (const row of this.pass(() => true)) released.push(row);
    return this.held.length > 0;
  }

  /**
   * A full queue keeps its oldest bytes, so a backlog is from before the loss, and ends with what was sent as the port
   * was read again. That place is known only to within a burst, and the frames around it are dropped.
   */
  private placeLoss(seconds: number, lateness: Lateness): void {
    const { held } = this;
    const wokeAt = held[0]!.arrival;
    const doubt = LATENCY + 1.5 * this.usualWait;
    const sinceWaking = (row: Row): number => row.arrival - lateness(row) + seconds - wokeAt;
    const hasBacklog = sinceWaking(held[0]!) < -doubt;
    // A counter that wrapped round during the loss shows its place, though not its length.
    const counted = held.findIndex((row) => row.afterLoss && sinceWaking(row) <= doubt);
    const join = counted >= 0 ? counted : held.findIndex((row) => !hasBacklog || sinceWaking(row) >= -doubt);
    const lost = Math.max(1, Math.round(seconds / this.pace!));
    for (const [index, row] of held.entries()) {
      if (index < join) continue;
      const isAtJoin = hasBacklog ? sinceWaking(row) <= doubt : index === join && this.maySplice;
      if (isAtJoin && counted < 0) row.values = undefined;
      row.position += lost;
    }
    held[join]!.afterLoss = true;
    this.shift += lost;
  }
}
