import { hasFallen } from '#app/fatigue/endurance/lasting-fall.ts';
import { isForReference, type RateState, ratioOf } from '#app/fatigue/endurance/rate-watch.ts';
import type { Swing } from '#app/fatigue/endurance/swing.ts';
import { margins } from '#app/margins/margins.ts';

export const FIRST_WHOLE_CYCLES = 100;
const WHOLE_IN_A_ROW = 3;
/** A noisy or irregular signal would have every cycle kept. So after a burst of this many, only one in this many is. */
const RATION = 200;

/** The first hundred, and then three from 200, 300 … 1000, 2000 … 10 000, 20 000 and so on. */
export function isScheduled(cycle: number): boolean {
  return cycle <= FIRST_WHOLE_CYCLES || cycle % 10 ** (String(cycle).length - 1) < WHOLE_IN_A_ROW;
}

/** Chooses the further cycles whose loops are stored: those whose peaks alone would not show the rate. */
export class WholeCycles {
  private readonly rateDrop: number;
  private allowance = RATION;

  constructor(rateDrop: number) {
    this.rateDrop = rateDrop;
  }

  isNeeded(rate: RateState, swing: Swing): boolean {
    this.allowance = Math.min(RATION, this.allowance + 1 / RATION);
    const [byLoop, byPeaks] = [ratioOf(rate, swing), ratioOf(rate, { ...swing, branches: undefined })];
    const isLow = (ratio: number): boolean => hasFallen(ratio, this.rateDrop);
    const [before, lowest] = [rate.fall.recent, rate.fall.lows].map((points) => points.at(-1)?.[1] ?? 1);
    if ([before!, byLoop, byPeaks].some(isLow) && !isLow(lowest!)) return true;
    const isNew = !(Math.abs(byPeaks - byLoop) < margins.sameRate) || isForReference(rate, swing);
    return isNew && this.allowance >= 1 && this.allowance-- > 0;
  }
}
