import { least } from 'd3-array';

interface Point {
  own: number;
  arrival: number;
}

/** Seconds by which the arrivals must have left the nominal pace before another is believed. */
const SIGNIFICANT = 0.03;
/** Fewer readings than this may be evenly spaced by chance. */
const LEAST_READINGS = 8;

/**
 * A reading can arrive late but never early, so the most punctual readings lie on a line: arrival against place on the
 * instrument's own scale. This keeps the most punctual one of each recent stretch of time, and gives the line's slope.
 */
export class Envelope {
  /** Seconds for one unit of the instrument's scale. Undefined while there is no nominal one and too little to go by. */
  pace: number | undefined;
  private readonly nominal: number | undefined;
  private readonly stretch: number;
  private readonly mostPoints: number;
  private points: Point[] = [];
  private stretchEnd = -Infinity;

  constructor(nominal: number | undefined, stretch: number, mostPoints: number) {
    this.pace = this.nominal = nominal;
    this.stretch = stretch;
    this.mostPoints = mostPoints;
  }

  get isEmpty(): boolean {
    return this.points.length === 0;
  }

  /** Returns whether the reading began a new stretch. */
  add(own: number, arrival: number): boolean {
    const last = this.points.at(-1);
    if (last && arrival < this.stretchEnd) {
      if (arrival - last.arrival <= (own - last.own) * (this.pace ?? Infinity)) Object.assign(last, { own, arrival });
      return false;
    }
    this.fit();
    if (this.points.push({ own, arrival }) > this.mostPoints) this.points.shift();
    this.stretchEnd = arrival + this.stretch;
    return true;
  }

  /** Forgets the line, but not its slope. */
  restart(pace = this.pace): void {
    [this.points, this.pace] = [[], pace];
  }

  /** Gives how late a reading is against the most punctual of the last few stretches. */
  lateness(): (own: number, arrival: number) => number {
    const pace = this.pace!;
    const base = this.mostPunctual(this.points.slice(-3));
    const [baseOwn, baseArrival] = [base.own, base.arrival];
    return (own, arrival) => arrival - baseArrival - (own - baseOwn) * pace;
  }

  /** Whether the last few stretches keep to the line within `seconds`. */
  isSteady(seconds: number): boolean {
    if (
      this.pace === undefined ||
      this.points.length < 3 ||
      this.points.at(-1)!.own - this.points[0]!.own < LEAST_READINGS
    )
      return false;
    const lateness = this.lateness();
    return this.points.slice(-8, -1).every(({ own, arrival }) => Math.abs(lateness(own, arrival)) <= seconds);
  }

  private mostPunctual(points: readonly Point[]): Point {
    return least(points, ({ own, arrival }) => arrival - own * (this.pace ?? 0))!;
  }

  private fit(): void {
    const { points, nominal } = this;
    if (points.length < (nominal === undefined ? 2 : 6)) return;
    const third = Math.ceil(points.length / 3);
    const [first, last] = [this.mostPunctual(points.slice(0, third)), this.mostPunctual(points.slice(-third))];
    const [own, seconds] = [last.own - first.own, last.arrival - first.arrival];
    if (!(own > 0 && seconds > 0)) return;
    this.pace = nominal !== undefined && Math.abs(seconds - own * nominal) < SIGNIFICANT ? nominal : seconds / own;
  }
}
