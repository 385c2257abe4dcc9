import type { Block, StreamMark } from '#app/acquisition/block.ts';
import type { Row } from './row.ts';
import { LEAST_STEP } from './sample-clock.ts';

/** More lost readings than this in a row are stored as one missing row. */
const MOST_FILLED = 10_000;
/** Fewer bad frames than this in a row are missing samples, and no gap. */
const LEAST_GAP_FRAMES = 3;
/** Seconds. No board starts up faster. */
const LEAST_RESTART = 0.3;
const LEVELS_KEPT = 8;

/** Lays timed rows out as a block, with a row of NaN for each lost reading, and marks the gaps and changes of zero. */
export class GapFiller {
  /** Lost readings that had not been counted as bad frames. */
  uncounted = 0;
  private readonly mayTare: boolean;
  private last: { time: number; position: number } | undefined;
  /** Since the last sound row. */
  private run: Pick<Row, 'afterLoss' | 'afterWords' | 'newZero'> & { missing: number } = { missing: 0 };
  private soundAt: number | undefined;
  private isBrokenOff = false;
  /** The last sound row of each recent block. */
  private readonly levels: (readonly number[])[] = [];

  constructor(mayTare: boolean) {
    this.mayTare = mayTare;
  }

  /** The instrument was lost, which is marked elsewhere. Returns one missing row, so that no line is drawn across the gap. */
  breakOff(channels: number): Block | undefined {
    const { last } = this;
    [this.last, this.isBrokenOff] = [undefined, true];
    const columns = Array.from({ length: channels }, () => Float64Array.of(NaN));
    return last && { times: Float64Array.of(last.time + LEAST_STEP / 2), columns };
  }

  fill(rows: readonly Row[], stamps: readonly number[], channels: number): Block {
    const times: number[] = [];
    const contents: Row['values'][] = [];
    const marks: StreamMark[] = [];
    rows.forEach((row, index) => {
      const { last, run } = this;
      const time = stamps[index]!;
      const lost = last ? row.position - last.position - 1 : 0;
      const filled = lost > MOST_FILLED ? 1 : lost;
      for (let filler = 1; filler <= filled; filler++) {
        times.push(last!.time + ((time - last!.time) * filler) / (lost + 1));
        contents.push(undefined);
      }
      times.push(time);
      contents.push(row.values);
      this.last = { time, position: row.position };
      const missing = lost + (row.values ? 0 : 1);
      this.uncounted += Math.max(0, missing - row.counted);
      run.missing += missing;
      run.afterLoss ||= row.afterLoss;
      run.afterWords ||= row.afterWords;
      run.newZero ??= row.newZero;
      if (!row.values) return;
      if (run.missing > 0 || run.newZero || this.isBrokenOff)
        marks.push(...this.marksBefore(time, rows.slice(index, index + 200)));
      [this.soundAt, this.isBrokenOff, run.missing] = [time, false, 0];
      run.afterLoss = run.afterWords = run.newZero = undefined;
    });
    const level = contents.findLast(Boolean);
    if (level && this.levels.push(level) > LEVELS_KEPT) this.levels.shift();
    const columns = Array.from({ length: channels }, () => new Float64Array(times.length));
    contents.forEach((values, row) => {
      for (let channel = 0; channel < channels; channel++) columns[channel]![row] = values ? values[channel]! : NaN;
    });
    return { times: Float64Array.from(times), columns, marks };
  }

  private marksBefore(time: number, following: readonly Row[]): StreamMark[] {
    const { run, soundAt: start, isBrokenOff } = this;
    if (start === undefined) return [];
    const isGap = !isBrokenOff && run.missing > 0 && (run.afterLoss || run.missing >= LEAST_GAP_FRAMES);
    const mayHaveRestarted = this.mayTare && (isGap || isBrokenOff) && time - start >= LEAST_RESTART;
    const newZero =
      run.newZero ??
      (mayHaveRestarted && run.afterWords ? 'printed a message after a pause, as when it restarts' : undefined) ??
      (mayHaveRestarted && this.cameBackAtZero(following)
        ? 'read zero after a pause, as when it restarts and tares itself'
        : undefined);
    const marks: StreamMark[] = isGap
      ? [{ kind: 'gap', time: start, duration: ((time - start) * run.missing) / (run.missing + 1) }]
      : [];
    return newZero ? [...marks, { kind: 'zero', time, cause: newZero }] : marks;
  }

  /** Whether a channel that stood well to one side of zero now stays within 2 % of it. */
  private cameBackAtZero(following: readonly Row[]): boolean {
    const after = following.flatMap(({ values }) => (values ? [values] : []));
    return after[0]!.some((_, channel) => {
      const size = 50 * Math.max(...after.map((values) => Math.abs(values[channel]!)));
      const isAbove = (sign: number): boolean => this.levels.every((values) => sign * values[channel]! > size);
      return this.levels.length > 0 && (isAbove(1) || isAbove(-1));
    });
  }
}
